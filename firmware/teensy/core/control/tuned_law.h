#pragma once

#include "core/control/pose_estimator.h"

namespace gtg {

// The law for a tuned plan: torque = u_ff + K (x_ff - estimate), on the whole state. To that it adds all that the plan
// leaves out: friction, and the difference between the learnt masses and the planned ones.
class TunedLaw {
 public:
  TunedLaw(const Config& config, const Winches& winches, const KnotBuffer& knots, LearntModel& model)
      : config_(config), winches_(winches), knots_(knots), model_(model) {}

  // Call once in each tick. Before the plan starts, the set-point is its first knot.
  void update(int32_t time_ms);

  const Setpoint& setpoint() const { return setpoint_; }
  Vec2 position() const { return position_; }
  float planned_tilt() const { return planned_tilt_; }
  const PerWinch& tensions() const { return tensions_; }
  const PerWinch& torques() const { return torques_; }

 private:
  PerWinch extra_tensions(const PlannedState& plan) const;

  const Config& config_;
  const Winches& winches_;
  const KnotBuffer& knots_;
  LearntModel& model_;
  Setpoint setpoint_;
  Vec2 position_;
  float planned_tilt_ = 0;
  PerWinch tensions_{};
  PerWinch torques_{};
};

}  // namespace gtg
