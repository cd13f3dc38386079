#include "core/safety_monitor.h"

namespace gtg {
namespace {

// An encoder is frozen when it stands still for this long while its cable should move this fast.
constexpr int32_t kFrozenMs = 30;
constexpr float kFrozenSpeed = 0.25F;
constexpr float kStandstill = 2e-6F;  // m in a tick

// From a torque's command to its effect on the measured speed: the bus, the current loop and the encoder's filter.
constexpr float kTorqueLag = 0.004F;
constexpr float kForceSmoothing = 0.015F;
constexpr float kSlidingSpeed = 0.02F;

}  // namespace

Alarm SafetyMonitor::check(const Estimate& estimate) {
  const Layout planned(config_, pilot_.setpoint().position);
  for (const Alarm alarm : {check_agreement(estimate, planned), check_encoders_move(planned), check_tracking(estimate),
                            check_forces(estimate)}) {
    if (alarm.raised()) return alarm;
  }
  return {};
}

// Four lengths and two unknowns: what no position explains is stretch, slack, a broken cable or a wrong encoder.
Alarm SafetyMonitor::check_agreement(const Estimate& estimate, const Layout& planned) const {
  const PerWinch& lengths = winches_.cables().length;
  PerWinch residual = estimate.layout.excess(lengths);
  const PerWinch explained = estimate.layout.along(estimate.layout.fit(residual));
  for (size_t i = 0; i < kWinches; ++i) residual[i] -= explained[i];
  const size_t worst = largest_magnitude(residual);
  const float allowed = config_.tracking_limit + config_.stretch(estimate.layout.length[worst], config_.clamp_max);
  if (estimate.valid && std::fabs(residual[worst]) <= allowed) return {};
  // Opposite cables share a residual, so the set-point has to say which is wrong.
  return Alarm::at(Fault::kImplausibleFeedback, largest_magnitude(planned.excess(lengths)));
}

Alarm SafetyMonitor::check_encoders_move(const Layout& planned) {
  const PerWinch& payout = winches_.cables().payout;
  const PerWinch planned_rate = planned.along(pilot_.setpoint().velocity);
  Alarm alarm;
  for (size_t i = 0; i < kWinches; ++i) {
    const bool frozen =
        std::fabs(payout[i] - last_payout_[i]) < kStandstill && std::fabs(planned_rate[i]) > kFrozenSpeed;
    frozen_ms_[i] = frozen ? frozen_ms_[i] + 1 : 0;
    if (frozen_ms_[i] >= kFrozenMs) alarm = Alarm::at(Fault::kImplausibleFeedback, i);
  }
  last_payout_ = payout;
  return alarm;
}

Alarm SafetyMonitor::check_tracking(const Estimate& estimate) const {
  if (pilot_.settling()) return {};
  const Vec2 target = pilot_.setpoint().position;
  // Measured against the set-point, so that a carriage that has sunk out of the margin can be lifted back.
  const float strayed = config_.beyond_margin(estimate.position) - config_.beyond_margin(target);
  if (strayed > config_.tracking_limit / 2) return {Fault::kLeftWorkspace};
  return norm(estimate.position - target) > config_.tracking_limit ? Alarm{Fault::kTrackingError} : Alarm{};
}

// Newton's law for the carriage, with each tension worked out from its own drum's torque and motion. An axis that has
// dropped out leaves its whole pull unexplained long before its next heartbeat, as does a snag.
Alarm SafetyMonitor::check_forces(const Estimate& estimate) {
  const PerWinch& rate = winches_.cables().rate;
  PerWinch tension{};
  for (size_t i = 0; i < kWinches; ++i) {
    acting_torque_[i] += (winches_.torque()[i] - acting_torque_[i]) * (kTick / kTorqueLag);
    const float friction = config_.friction * std::clamp(rate[i] / kSlidingSpeed, -1.0F, 1.0F);
    const float drum_acceleration = (rate[i] - last_rate_[i]) / kTick;
    tension[i] = (acting_torque_[i] + friction) / config_.drum_radius + config_.winch_mass() * drum_acceleration;
  }
  const Vec2 acceleration = (1 / kTick) * (estimate.velocity - last_velocity_);
  const Vec2 force = config_.mass * (acceleration + Vec2{0, kGravity}) + estimate.layout.sum(tension);
  last_rate_ = rate;
  last_velocity_ = estimate.velocity;

  // Off the plan no paint is at stake, and a hand may be on the carriage.
  unexplained_force_ =
      pilot_.on_plan() ? unexplained_force_ + (kTick / kForceSmoothing) * (force - unexplained_force_) : Vec2{};
  const float allowed = std::max(0.6F * config_.middle_torque(), 5 * config_.friction) / config_.drum_radius;
  return norm(unexplained_force_) > allowed ? Alarm{Fault::kTrackingError} : Alarm{};
}

}  // namespace gtg
