#pragma once

#include "core/safety/force_balance.h"

namespace gtg {

// Checks, from the carriage's motion, that the motion controller still has control of it.
class SafetyMonitor {
 public:
  SafetyMonitor(const Config& config, const Winches& winches, const MotionController& controller,
                const LearntModel& model)
      : config_(config), winches_(winches), controller_(controller), model_(model) {}

  // Call once in each tick in which the motion controller is active.
  Alarm check(const Estimate& estimate);

  // Whether the cables agree well enough for paint to land where the estimate says. It is stricter than the alarms.
  bool cables_agree() const { return std::min(std::fabs(misfit_), std::fabs(misfit_ + ringing_)) <= misfit_allowed_; }

 private:
  void update_misfit(const Estimate& estimate);
  Alarm check_agreement(const Estimate& estimate, const CableGeometry& planned) const;
  Alarm check_tracking(const Estimate& estimate) const;
  Alarm check_encoders_move(const CableGeometry& planned);

  const Config& config_;
  const Winches& winches_;
  const MotionController& controller_;
  const LearntModel& model_;

  float misfit_ = 0;
  // What the misfit gains with the tensions that the drums feel, in place of the intended ones. Long cables ring about
  // those after a corner, whereas slip shows with either.
  float ringing_ = 0;
  float misfit_allowed_ = 0;
  PerWinch last_payout_{};
  std::array<int32_t, kWinches> frozen_ms_{};

  ForceBalance forces_{config_, controller_, model_};
};

}  // namespace gtg
