#pragma once

#include "core/control/estimate.h"

namespace gtg {

// Torques that put this force on the carriage, as near the middle torque as `min_torque` and the upper clamp allow.
PerWinch distribute_force(const Config& config, const CableGeometry& geometry, Vec2 force, float min_torque);

// The torques that carry the carriage's weight.
PerWinch resting_torques(const Config& config, const CableGeometry& geometry);

// False close under the top of the frame and along its sides, where no torques within limits hold the carriage still.
bool can_rest_at(const Config& config, Vec2 position);

// The control law for holding, moving and braking, which needs no plan: inverse dynamics with PD on position.
//
// The PD term measures the same four drums that it drives, so long springy cables cannot make it oscillate. A slow
// integral term, the trim, then brings the top cables' estimate, which a plan's law will act on, to the set-point.
class HoldLaw {
 public:
  explicit HoldLaw(const Config& config) : config_(config) {}

  // Sets the trim so that this law starts with the same position error as the estimate has.
  void engage(Vec2 target, const CableReadings& cables, const Estimate& estimate);
  void trim(Vec2 estimate_error);
  PerWinch torques(const Setpoint& setpoint, const CableReadings& cables) const;

 private:
  const Config& config_;
  Vec2 trim_;
};

}  // namespace gtg
