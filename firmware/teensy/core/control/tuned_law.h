#pragma once

#include "core/control/pose_estimator.h"

namespace gtg {

// The law for a tuned plan: torque = u_ff + K (x_ff - estimate) + friction, on the whole state.
class TunedLaw {
 public:
  TunedLaw(const Config& config, const Winches& winches, const KnotBuffer& knots)
      : config_(config), knots_(knots), estimator_(config, winches) {}

  // Call once in each tick. Before the plan starts, the set-point is its first knot.
  void update(int32_t time_ms) {
    const PlannedMotion plan(knots_, time_ms);
    const WithDerivatives<Vec3> pose = plan.pose();
    const StateError error = estimator_.estimate(plan, pose, feedback_);
    setpoint_ = {pose.value.xy, pose.rate.xy, pose.acceleration.xy};
    position_ = pose.value.xy - error.pose.xy;
    for (size_t i = 0; i < kWinches; ++i) {
      feedback_[i] = dot(vec3_at(plan.knot().gain, i * kStateSize), error.pose) +
                     dot(vec3_at(plan.knot().gain, i * kStateSize + 3), error.twist);
      torques_[i] = plan.torque(i, kTorqueLead) + feedback_[i] - config_.friction_at(error.planned_rate[i]);
    }
  }

  PoseEstimator& estimator() { return estimator_; }
  const Setpoint& setpoint() const { return setpoint_; }
  Vec2 position() const { return position_; }
  const PerWinch& torques() const { return torques_; }

 private:
  // Seconds from a tick to the middle of its torque's effect: the bus, half a tick, and the drive's current loop.
  static constexpr float kTorqueLead = 0.0025F;

  const Config& config_;
  const KnotBuffer& knots_;
  PoseEstimator estimator_;
  Setpoint setpoint_;
  Vec2 position_;
  PerWinch feedback_{};
  PerWinch torques_{};
};

}  // namespace gtg
