#pragma once

#include "core/control/pilot.h"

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
  Alarm check_forces(const Estimate& estimate);

  const Config& config_;
  const Winches& winches_;
  const Pilot& pilot_;

  PerWinch last_payout_{};
  std::array<int32_t, kWinches> frozen_ms_{};

  PerWinch acting_torque_{};
  PerWinch last_rate_{};
  Vec2 last_velocity_;
  Vec2 unexplained_force_;
};

}  // namespace gtg
