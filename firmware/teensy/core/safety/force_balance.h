#pragma once

#include "core/control/pilot.h"

namespace gtg {

// Checks Newton's law for the carriage, with each tension worked out from its own drum's torque and motion. An axis
// that has dropped out leaves its whole pull unexplained long before its next heartbeat, and so does a snag.
class ForceBalance {
 public:
  ForceBalance(const Config& config, const Winches& winches, const Pilot& pilot)
      : config_(config), winches_(winches), pilot_(pilot) {}

  // Call once in each tick in which the pilot flies.
  Alarm check(const Estimate& estimate);

 private:
  void observe(const Estimate& estimate);
  Alarm blame() const;

  const Config& config_;
  const Winches& winches_;
  const Pilot& pilot_;

  PerWinch last_rate_{};
  Vec2 last_velocity_;
  Vec2 last_planned_velocity_;

  // All smoothed.
  PerWinch acting_torque_{};
  PerWinch drum_acceleration_{};
  Vec2 unexplained_;
  float usual_unexplained_ = 0;
  float recent_acceleration_ = 0;
};

}  // namespace gtg
