#pragma once

#include "core/quantities.h"

namespace gtg {

// Learns how much heavier the carriage is than planned, from the force that the feedback has to add. A full can and an
// empty one differ by a quarter of its mass.
class Weigher {
 public:
  float extra_mass() const { return extra_mass_; }

  // The can may have been changed.
  void doubt() { evidence_ = kLeastEvidence; }

  // `load` is gravity plus the planned acceleration. The answer stays within `limit` either way.
  void observe(Vec2 feedback_force, Vec2 load, float speed, float limit) {
    // A drum at rest holds an unknown force by friction and cogging.
    if (speed < kSliding) return;
    evidence_ += kTick * (dot(load, load) - evidence_ / kMemory);
    const float step = kTick * dot(load, feedback_force - extra_mass_ * load) / std::max(evidence_, kLeastEvidence);
    if (std::isfinite(step)) extra_mass_ = std::clamp(extra_mass_ + step, -limit, limit);
  }

 private:
  static constexpr float kSliding = 0.1F;  // m/s
  // In seconds of motion: long enough for friction to have acted both ways.
  static constexpr float kMemory = 10;
  static constexpr float kLeastEvidence = 50;

  float extra_mass_ = 0;
  float evidence_ = kLeastEvidence;
};

}  // namespace gtg
