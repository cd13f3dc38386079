#pragma once

#include "core/control/cable_geometry.h"

namespace gtg {

struct Estimate {
  Vec2 position;
  Vec2 velocity;
  CableGeometry geometry;
  // False when no position has these lengths.
  bool valid = false;
};

// The paper's estimator: an upright carriage hanging from the top two cables, with velocity fitted to all four.
inline Estimate estimate_from_top_cables(const Config& config, const CableReadings& cables) {
  const Vec2 top = config.anchor(kTopRight) - config.anchor(kTopLeft);
  const float span = norm(top);
  const float left = cables.length[kTopLeft];
  const float right = cables.length[kTopRight];
  const float across = ((left - right) * (left + right) + span * span) / (2 * span);
  const float drop_squared = (left - across) * (left + across);

  Estimate estimate;
  estimate.valid = drop_squared > 0 && left > 0 && right > 0;
  const float drop = estimate.valid ? std::sqrt(drop_squared) : 0;
  estimate.position = config.anchor(kTopLeft) + (across / span) * top - (drop / span) * turned_left(top);
  estimate.geometry = CableGeometry(config, estimate.position);
  estimate.velocity = estimate.geometry.fit_motion(cables.rate);
  return estimate;
}

// One Gauss-Newton step towards the upright position that fits all four lengths best. `near` has the given geometry.
inline Estimate estimate_from_four_cables(const CableGeometry& geometry, Vec2 near, const PerWinch& lengths,
                                          const PerWinch& rates) {
  return {near + geometry.fit_motion(geometry.excess_length(lengths)), geometry.fit_motion(rates), geometry, true};
}

}  // namespace gtg
