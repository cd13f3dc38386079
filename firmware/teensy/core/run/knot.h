#pragma once

#include "core/link/messages.h"

namespace gtg {

constexpr int32_t kKnotMs = 10;
constexpr float kKnotStep = kKnotMs * kTick;

// One sample of a plan. The state, and each winch's row of the gain, are in the order theta, x, y, omega, vx, vy.
struct Knot {
  std::array<float, kStateSize> state{};
  PerWinch torque{};
  std::array<float, kGainSize> gain{};
  PerWinch tension{};
  uint32_t mark = 0;  // the host's label for this knot, which Telemetry::painted_until reports back
  bool paint = false;

  Vec2 position() const { return {state[1], state[2]}; }
  Vec2 velocity() const { return {state[4], state[5]}; }
  Vec2 position_gain(size_t winch) const { return {gain[winch * kStateSize + 1], gain[winch * kStateSize + 2]}; }
  Vec2 velocity_gain(size_t winch) const { return {gain[winch * kStateSize + 4], gain[winch * kStateSize + 5]}; }
};

}  // namespace gtg
