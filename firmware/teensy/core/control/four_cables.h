#pragma once

#include "core/control/planned_motion.h"
#include "core/control/stretch_gauge.h"
#include "core/control/weigher.h"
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

  // `feedback` is the last tick's K (x_ff - estimate).
  Deviation estimate(const PlannedMotion& plan, const Smooth<Vec3>& pose, const PerWinch& feedback);

  void begin_run() { weigher_.doubt(); }

  // The configuration or the cables may have changed.
  void forget() {
    gauge_ = {};
    weigher_ = {};
  }

 private:
  float configured_stretch(size_t winch, float length, float tension) const;

  const Config& config_;
  const Winches& winches_;
  StretchGauge gauge_;
  Weigher weigher_;
};

}  // namespace gtg
