#pragma once

#include "core/control/motion_controller.h"

namespace gtg {

// Checks Newton's second law for the carriage, with each tension computed from its drum's torque and motion. A snag, or
// an axis that has stopped pulling, leaves a force unexplained long before the axis's next heartbeat could report it.
class ForceBalance {
 public:
  ForceBalance(const Config& config, const Winches& winches, const MotionController& controller)
      : config_(config), winches_(winches), controller_(controller) {}

  // Call once in each tick in which the motion controller is active.
  Alarm check(const Estimate& estimate);

 private:
  void observe(const Estimate& estimate);
  Alarm diagnose() const;

  const Config& config_;
  const Winches& winches_;
  const MotionController& controller_;

  PerWinch last_rate_{};
  Vec2 last_velocity_;
  Vec2 last_planned_velocity_;

  // All of these are low-pass filtered.
  PerWinch acting_torque_{};
  PerWinch drum_acceleration_{};
  Vec2 unexplained_;
  float usual_unexplained_ = 0;
  float recent_acceleration_ = 0;
};

}  // namespace gtg
