#pragma once

#include "core/control/motion_controller.h"

namespace gtg {

// Checks Newton's second law for the carriage, with each tension computed from its drum's torque and motion. A snag, or
// an axis that has stopped pulling, leaves a force unexplained long before the axis's next heartbeat could report it.
class ForceBalance {
 public:
  ForceBalance(const Config& config, const MotionController& controller, const LearntModel& model)
      : config_(config), controller_(controller), model_(model) {}

  // Call once in each tick in which the motion controller is active.
  Alarm check();

 private:
  void note_acceleration();
  Alarm diagnose() const;

  const Config& config_;
  const MotionController& controller_;
  const LearntModel& model_;

  Vec2 last_planned_velocity_;

  // Both of these fade slowly.
  float usual_unexplained_ = 0;
  float recent_acceleration_ = 0;
};

}  // namespace gtg
