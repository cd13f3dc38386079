#pragma once

#include "core/control/estimate.h"
#include "core/run/knot.h"

namespace gtg {

// x_ff, extrapolated `since` seconds past its knot.
inline Setpoint extrapolate(const Knot& knot, float since) {
  return {knot.position() + since * knot.velocity(), knot.velocity(), {}};
}

// The paper's law: torque = u_ff + K (x_ff - estimate). The estimate has no rotation, so that error counts as zero.
inline PerWinch plan_torques(const Knot& knot, const Setpoint& setpoint, const Estimate& estimate) {
  const Vec2 position_error = setpoint.position - estimate.position;
  const Vec2 velocity_error = setpoint.velocity - estimate.velocity;
  PerWinch torque = knot.torque;
  for (size_t i = 0; i < kWinches; ++i) {
    torque[i] += dot(knot.position_gain(i), position_error) + dot(knot.velocity_gain(i), velocity_error);
  }
  return torque;
}

}  // namespace gtg
