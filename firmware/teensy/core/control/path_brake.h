#pragma once

#include "core/control/plan_law.h"
#include "core/run/knot_buffer.h"

namespace gtg {

// Stops on the plan's own path, which is known to be clear and feasible, by slowing the plan's clock to a standstill.
class PathBrake {
 public:
  static constexpr float kDeceleration = 6;  // m/s^2
  static constexpr float kShortest = 0.25F;  // s, the shortest that braking may take
  static constexpr float kLongest = 0.6F;    // s, the longest
  // The most knots that braking passes. The plan's clock runs at half speed on average while it slows.
  static constexpr int32_t kMaxKnots = static_cast<int32_t>(kLongest / 2 / kKnotStep) + 2;

  PathBrake() = default;

  PathBrake(int32_t knot, float since, float speed)
      : knot_(knot), since_(since), pace_(1), slowing_(1 / std::clamp(speed / kDeceleration, kShortest, kLongest)) {}

  void advance(int32_t ms) {
    const float step = std::min(static_cast<float>(ms) * kTick, pace_ / slowing_);
    since_ += step * (pace_ - slowing_ * step / 2);
    pace_ = std::max(pace_ - slowing_ * static_cast<float>(ms) * kTick, 0.0F);
    const auto passed = static_cast<int32_t>(since_ / kKnotStep);
    knot_ += passed;
    since_ -= static_cast<float>(passed) * kKnotStep;
  }

  bool has_path(const KnotBuffer& knots) const { return knot_ + 1 < knots.received(); }
  bool finished() const { return pace_ == 0; }

  Setpoint setpoint(const KnotBuffer& knots) const {
    const Setpoint planned = extrapolate(knots[knot_], since_);
    const Vec2 acceleration = (1 / kKnotStep) * (knots[knot_ + 1].velocity() - planned.velocity);
    const Vec2 velocity = planned.velocity + since_ * acceleration;
    return {planned.position, pace_ * velocity, pace_ * pace_ * acceleration - slowing_ * velocity};
  }

 private:
  int32_t knot_ = 0;
  float since_ = 0;    // seconds of the plan past knot_
  float pace_ = 0;     // seconds of the plan for each real second
  float slowing_ = 1;  // the fall of pace_ in a second
};

}  // namespace gtg
