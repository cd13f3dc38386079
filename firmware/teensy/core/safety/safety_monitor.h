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

 private:
  Alarm check_agreement(const Estimate& estimate, const Layout& planned) const;
  Alarm check_tracking(const Estimate& estimate) const;
  Alarm check_encoders_move(const Layout& planned);

  const Config& config_;
  const Winches& winches_;
  const Pilot& pilot_;

  PerWinch last_payout_{};
  std::array<int32_t, kWinches> frozen_ms_{};

  ForceBalance forces_{config_, winches_, pilot_};
};

}  // namespace gtg
