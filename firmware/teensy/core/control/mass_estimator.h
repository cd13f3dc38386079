#pragma once

#include "core/quantities.h"

namespace gtg {

// Estimates how much heavier the carriage is than planned, by recursive least squares on the force that the feedback
// has to add. A full can and an empty one differ by a quarter of the carriage's mass.
class MassEstimator {
 public:
  float extra_mass() const { return extra_mass_; }

  // Lets the estimate change quickly again, for when the can may have been replaced.
  void reset_confidence() { information_ = kMinInformation; }

  // `load` is gravity plus the planned acceleration, in m/s^2. The estimate stays between -limit and limit.
  void observe(Vec2 feedback_force, Vec2 load, float speed, float limit) {
    // At low speed, static friction and cogging carry an unknown part of the weight.
    if (speed < kMinSpeed) return;
    information_ += kTick * (dot(load, load) - information_ / kMemory);
    const float step = kTick * dot(load, feedback_force - extra_mass_ * load) / std::max(information_, kMinInformation);
    if (std::isfinite(step)) extra_mass_ = std::clamp(extra_mass_ + step, -limit, limit);
  }

 private:
  static constexpr float kMinSpeed = 0.1F;  // m/s
  // The time constant of forgetting, in seconds of motion: long enough for friction to have acted in both directions.
  static constexpr float kMemory = 10;
  static constexpr float kMinInformation = 50;

  float extra_mass_ = 0;
  float information_ = kMinInformation;
};

}  // namespace gtg
