#pragma once

#include "core/control/four_cables.h"

namespace gtg {

// The law for a tuned plan: torque = u_ff + K (x_ff - estimate) + friction, on the whole state.
class TunedLaw {
 public:
  TunedLaw(const Config& config, const Winches& winches, const KnotBuffer& knots)
      : config_(config), knots_(knots), estimator_(config, winches) {}

  // Call once in each tick. Before the plan's first knot it holds that one.
  void update(int32_t time_ms) {
    const PlannedMotion plan(knots_, time_ms);
    const Smooth<Vec3> pose = plan.pose();
    const Deviation deviation = estimator_.estimate(plan, pose, feedback_);
    setpoint_ = {pose.value.place, pose.rate.place, pose.acceleration.place};
    position_ = pose.value.place - deviation.pose.place;
    for (size_t i = 0; i < kWinches; ++i) {
      feedback_[i] = dot(vec3_at(plan.knot().gain, i * kStateSize), deviation.pose) +
                     dot(vec3_at(plan.knot().gain, i * kStateSize + 3), deviation.twist);
      torques_[i] = plan.torque(i, kTorqueLead) + feedback_[i] - config_.friction_at(deviation.planned_rate[i]);
    }
  }

  FourCables& estimator() { return estimator_; }
  const Setpoint& setpoint() const { return setpoint_; }
  Vec2 position() const { return position_; }
  const PerWinch& torques() const { return torques_; }

 private:
  // From a tick to the middle of its torque's effect: the bus, half of the hold, and the drive's current loop.
  static constexpr float kTorqueLead = 0.0025F;

  const Config& config_;
  const KnotBuffer& knots_;
  FourCables estimator_;
  Setpoint setpoint_;
  Vec2 position_;
  PerWinch feedback_{};
  PerWinch torques_{};
};

}  // namespace gtg
