#pragma once

#include "core/control/mass_estimator.h"
#include "core/control/planned_motion.h"
#include "core/control/stretch_estimator.h"
#include "core/drives/winches.h"

namespace gtg {

// The planned state x_ff minus the estimated state.
struct StateError {
  Vec3 pose;
  Vec3 twist;
  // The speed at which each drum should pay out, according to the plan.
  PerWinch planned_rate{};
};

// Estimates pose and twist from all four cables, for tuned plans. It predicts the drums' readings from the planned pose
// and tensions, and fits a small change of pose and twist to the difference from their actual readings.
class PoseEstimator {
 public:
  PoseEstimator(const Config& config, const Winches& winches) : config_(config), winches_(winches) {}

  // `feedback` is the last tick's K (x_ff - estimate).
  StateError estimate(const PlannedMotion& plan, const WithDerivatives<Vec3>& pose, const PerWinch& feedback);

  void begin_run() { mass_estimator_.reset_confidence(); }

  // Discards what has been learnt, for when the configuration or the cables may have changed.
  void reset() {
    stretch_estimator_ = {};
    mass_estimator_ = {};
  }

 private:
  float configured_stretch(size_t winch, float length, float tension) const;

  const Config& config_;
  const Winches& winches_;
  StretchEstimator stretch_estimator_;
  MassEstimator mass_estimator_;
};

}  // namespace gtg
