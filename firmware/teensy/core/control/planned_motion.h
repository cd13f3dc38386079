#pragma once

#include "core/run/knot_buffer.h"

namespace gtg {

// A planar pose (rotation and position), or one of its derivatives in time.
struct Vec3 {
  float theta = 0;
  Vec2 xy;
};

inline Vec3 operator+(Vec3 a, Vec3 b) { return {a.theta + b.theta, a.xy + b.xy}; }
inline Vec3 operator-(Vec3 a, Vec3 b) { return {a.theta - b.theta, a.xy - b.xy}; }
inline Vec3 operator*(float k, Vec3 a) { return {k * a.theta, k * a.xy}; }
inline float dot(Vec3 a, Vec3 b) { return a.theta * b.theta + dot(a.xy, b.xy); }

// Three numbers of a knot's state or gain, from `first` on.
template <size_t Size>
Vec3 vec3_at(const std::array<float, Size>& values, size_t first) {
  return {values[first], {values[first + 1], values[first + 2]}};
}

// A quantity and its first two derivatives in time.
template <typename Value>
struct WithDerivatives {
  Value value{};
  Value rate{};
  Value acceleration{};

  Value rate_after(float time) const { return rate + time * acceleration; }
};

// The cubic from one knot's value and rate to the next knot's, evaluated `since` seconds after the first.
template <typename Value>
WithDerivatives<Value> hermite(Value from, Value from_rate, Value to, Value to_rate, float since) {
  const Value mean_rate = (1 / kKnotStep) * (to - from);
  const Value square = (1 / kKnotStep) * (3.0F * mean_rate - 2.0F * from_rate - to_rate);
  const Value cube = (1 / (kKnotStep * kKnotStep)) * (from_rate + to_rate - 2.0F * mean_rate);
  return {from + since * (from_rate + since * (square + since * cube)),
          from_rate + since * (2.0F * square + (3 * since) * cube), 2.0F * square + (6 * since) * cube};
}

// Interpolates a plan between its knots. Before the first knot and after the last, it stays at that knot.
class PlannedMotion {
 public:
  PlannedMotion(const KnotBuffer& knots, int32_t time_ms)
      : knots_(knots),
        knot_(std::clamp<int32_t>(time_ms / kKnotMs, 0, knots.received() - 1)),
        since_knot_(static_cast<float>(std::clamp<int32_t>(time_ms - knot_ * kKnotMs, 0, kKnotMs)) * kTick) {}

  const Knot& knot(int32_t ahead = 0) const {
    return knots_[std::clamp<int32_t>(knot_ + ahead, 0, knots_.received() - 1)];
  }

  WithDerivatives<Vec3> pose() const {
    const auto& from = knot().state;
    const auto& to = knot(1).state;
    return hermite(vec3_at(from, 0), vec3_at(from, 3), vec3_at(to, 0), vec3_at(to, 3), since_knot_);
  }

  WithDerivatives<float> tension(size_t winch) const {
    const auto at = [&](int32_t ahead) { return knot(ahead).tension[winch]; };
    return hermite(at(0), (at(1) - at(-1)) / (2 * kKnotStep), at(1), (at(2) - at(0)) / (2 * kKnotStep), since_knot_);
  }

  // The feed-forward torque u_ff, `lead` seconds from now. `lead` must be shorter than the step between knots.
  float torque(size_t winch, float lead) const { return linear(&Knot::torque, winch, lead); }

  // The tension that goes with that torque.
  float tension_ahead(size_t winch, float lead) const { return linear(&Knot::tension, winch, lead); }

 private:
  float linear(PerWinch Knot::*column, size_t winch, float lead) const {
    const float knots = (since_knot_ + lead) / kKnotStep;
    const int32_t ahead = knots < 1 ? 0 : 1;
    const float from = (knot(ahead).*column)[winch];
    return from + (knots - static_cast<float>(ahead)) * ((knot(ahead + 1).*column)[winch] - from);
  }

  const KnotBuffer& knots_;
  int32_t knot_;
  float since_knot_;
};

}  // namespace gtg
