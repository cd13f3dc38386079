#pragma once

#include "core/quantities.h"

namespace gtg {

// A straight motion with a trapezoid of speed. It ends at rest, exactly at its target.
class Line {
 public:
  static Line rest(Vec2 place) {
    Line line;
    line.target_ = place;
    return line;
  }

  static Line move(Vec2 from, Vec2 to, float top_speed, float acceleration) {
    const float distance = norm(to - from);
    if (distance < kNegligible) return rest(to);
    const float speed = std::min(top_speed, std::sqrt(distance * acceleration));
    return {to, speed * unit(to - from), speed / acceleration, distance / speed + speed / acceleration};
  }

  static Line brake(Vec2 from, Vec2 velocity, float deceleration) {
    const float duration = norm(velocity) / deceleration;
    return {from + (duration / 2) * velocity, velocity, duration, duration};
  }

  void advance(int32_t ms) {
    if (!finished()) elapsed_ms_ += ms;
  }

  bool finished() const { return elapsed() >= duration_; }

  // Measured back from the target, so that rounding cannot miss it.
  Setpoint setpoint() const {
    if (finished()) return {target_, {}, {}};
    const float left = duration_ - elapsed();
    const Vec2 acceleration = (1 / ramp_) * cruise_;
    if (left <= ramp_) return {target_ - (left * left / 2) * acceleration, left * acceleration, -1 * acceleration};
    const Vec2 cruising = target_ - (left - ramp_ / 2) * cruise_;
    const float ramp_left = ramp_ - elapsed();
    if (ramp_left <= 0) return {cruising, cruise_, {}};
    return {cruising + (ramp_left * ramp_left / 2) * acceleration, elapsed() * acceleration, acceleration};
  }

 private:
  static constexpr float kNegligible = 1e-6F;

  Line() = default;
  Line(Vec2 target, Vec2 cruise, float ramp, float duration)
      : target_(target), cruise_(cruise), ramp_(ramp), duration_(duration) {}

  float elapsed() const { return static_cast<float>(elapsed_ms_) * kTick; }

  Vec2 target_;
  Vec2 cruise_;
  float ramp_ = 0;
  float duration_ = 0;
  int32_t elapsed_ms_ = 0;
};

}  // namespace gtg
