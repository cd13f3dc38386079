#pragma once

#include "core/control/learnt_model.h"

namespace gtg {

// How hard the winches pull against each other: each as near the preferred torque as it can, and never below the least.
struct Pull {
  float preferred = 0;
  float least = 0;
};

// Torques that put this force on the carriage, as far as the pull and the upper clamp allow.
PerWinch distribute_force(const Config& config, const CableGeometry& geometry, Vec2 force, Pull pull);

// The torques that carry the weight of this mass.
PerWinch resting_torques(const Config& config, const CableGeometry& geometry, float mass);

// False close under the top of the frame and along its sides, where no torques within limits hold the carriage still.
bool can_rest_at(const Config& config, Vec2 position);

// The control law for holding, moving and braking, which needs no plan: inverse dynamics with PD on position.
//
// The PD term measures the same four drums that it drives, so long springy cables cannot make it oscillate. A slow
// integral term, the trim, removes the error that friction leaves.
class HoldLaw {
 public:
  HoldLaw(const Config& config, const LearntModel& model) : config_(config), model_(model) {}

  // The trim is added to the set-point.
  void set_trim(Vec2 trim) { trim_ = trim; }
  void trim(Vec2 estimate_error);

  // The pull outside a survey.
  Pull usual_pull() const;

  // Leaves the winches' losses to the caller. `estimate` must come from all four cables.
  PerWinch torques(const Setpoint& setpoint, const Estimate& estimate, const CableReadings& cables, Pull pull) const;

 private:
  const Config& config_;
  const LearntModel& model_;
  Vec2 trim_;
};

}  // namespace gtg
