#pragma once

#include "core/control/estimator.h"

namespace gtg {

// Torques that give the carriage this force, as near the middle torque as `least` and the clamp allow.
PerWinch distribute(const Config& config, const Layout& layout, Vec2 force, float least);

// The torques that carry the weight.
PerWinch resting_torques(const Config& config, const Layout& layout);

// False close under the top of the frame and along its sides, where no torques within limits hold the carriage still.
bool can_rest_at(const Config& config, Vec2 position);

// The firmware's own law, for holding, moving and braking: inverse dynamics with PD on position.
//
// The PD term reads all four drums and acts on the same four, so long springy cables cannot make it ring. A slow trim
// then brings the estimate, which is what a plan's law will act on, to the set-point.
class HoldLaw {
 public:
  explicit HoldLaw(const Config& config) : config_(config) {}

  // Starts from the same position error as the estimate has.
  void engage(Vec2 target, const Cables& cables, const Estimate& estimate);
  void trim(Vec2 estimate_error);
  PerWinch torques(const Setpoint& setpoint, const Cables& cables) const;

 private:
  const Config& config_;
  Vec2 trim_;
};

}  // namespace gtg
