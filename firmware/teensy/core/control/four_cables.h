#pragma once

#include "core/control/planned_motion.h"
#include "core/drives/winches.h"

namespace gtg {

// x_ff less the estimate.
struct Deviation {
  Vec3 pose;
  Vec3 twist;
  // How fast the plan has each drum pay out.
  PerWinch planned_rate{};
};

// The tuned estimator. It works out what the drums would read on the plan, with the planned rotation and each cable
// stretched by its planned tension, and fits a small change of pose and twist to what they read instead.
class FourCables {
 public:
  FourCables(const Config& config, const Winches& winches) : config_(config), winches_(winches) {}

  Deviation estimate(const PlannedMotion& plan, const Smooth<Vec3>& pose);

 private:
  const Config& config_;
  const Winches& winches_;
};

}  // namespace gtg
