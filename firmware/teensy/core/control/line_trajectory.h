#pragma once

#include "core/quantities.h"

namespace gtg {

// A straight motion with a trapezoidal speed profile. It ends at rest, exactly at its target.
class LineTrajectory {
 public:
  static LineTrajectory rest(Vec2 position) {
    LineTrajectory line;
    line.target_ = position;
    return line;
  }

  static LineTrajectory move(Vec2 from, Vec2 to, float top_speed, float acceleration) {
    const float distance = norm(to - from);
    if (distance < kNegligible) return rest(to);
    const float speed = std::min(top_speed, std::sqrt(distance * acceleration));
    return {to, speed * unit(to - from), speed / acceleration, distance / speed + speed / acceleration};
  }

  static LineTrajectory brake(Vec2 from, Vec2 velocity, float deceleration) {
    const float duration = norm(velocity) / deceleration;
    return {from + (duration / 2) * velocity, velocity, duration, duration};
  }

  void advance(int32_t ms) {
    if (!finished()) elapsed_ms_ += ms;
  }

  bool finished() const { return elapsed() >= duration_; }

  // The position is computed backwards from the target, so that rounding cannot make the motion miss it.
  Setpoint setpoint() const {
    if (finished()) return {target_, {}, {}};
    const float to_go = duration_ - elapsed();
    const Vec2 acceleration = (1 / ramp_time_) * cruise_;
    if (to_go <= ramp_time_)
      return {target_ - (to_go * to_go / 2) * acceleration, to_go * acceleration, -1 * acceleration};
    const Vec2 cruising = target_ - (to_go - ramp_time_ / 2) * cruise_;
    const float ramp_left = ramp_time_ - elapsed();
    if (ramp_left <= 0) return {cruising, cruise_, {}};
    return {cruising + (ramp_left * ramp_left / 2) * acceleration, elapsed() * acceleration, acceleration};
  }

 private:
  static constexpr float kNegligible = 1e-6F;  // m

  LineTrajectory() = default;
  LineTrajectory(Vec2 target, Vec2 cruise, float ramp_time, float duration)
      : target_(target), cruise_(cruise), ramp_time_(ramp_time), duration_(duration) {}

  float elapsed() const { return static_cast<float>(elapsed_ms_) * kTick; }

  Vec2 target_;
  Vec2 cruise_;
  float ramp_time_ = 0;
  float duration_ = 0;
  int32_t elapsed_ms_ = 0;
};

}  // namespace gtg
