#pragma once

#include "core/safety/force_balance.h"

namespace gtg {

// Judges from the carriage's motion whether the pilot is still in control of it.
class SafetyMonitor {
 public:
  SafetyMonitor(const Config& config, const Winches& winches, const Pilot& pilot)
      : config_(config), winches_(winches), pilot_(pilot) {}

  // Call once in each tick in which the pilot flies.
  Alarm check(const Estimate& estimate);

  // A finer test than any alarm's, for whether paint can be trusted to land where the estimate says.
  bool cables_agree() const { return std::fabs(misfit_) <= misfit_allowed_; }

 private:
  void weigh_misfit(const Estimate& estimate);
  Alarm check_agreement(const Estimate& estimate, const Layout& planned) const;
  Alarm check_tracking(const Estimate& estimate) const;
  Alarm check_encoders_move(const Layout& planned);

  const Config& config_;
  const Winches& winches_;
  const Pilot& pilot_;

  float misfit_ = 0;
  float misfit_allowed_ = 0;
  PerWinch last_payout_{};
  std::array<int32_t, kWinches> frozen_ms_{};

  ForceBalance forces_{config_, winches_, pilot_};
};

}  // namespace gtg
