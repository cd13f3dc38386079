#pragma once

#include "core/control/estimate.h"

namespace gtg {

// How hard the winches pull against each other: each as near the preferred torque as it can, and never below the least.
struct Pull {
  float preferred = 0;
  float least = 0;
};

// Torques that put this force on the carriage, as far as the pull and the upper clamp allow.
PerWinch distribute_force(const Config& config, const CableGeometry& geometry, Vec2 force, Pull pull);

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
  void clear_trim() { trim_ = {}; }

  // The pull outside a survey.
  Pull usual_pull() const;
  PerWinch torques(const Setpoint& setpoint, const CableReadings& cables, Pull pull, const PerWinch& friction) const;

 private:
  const Config& config_;
  Vec2 trim_;
};

}  // namespace gtg
