#include "core/safety/force_balance.h"

namespace gtg {
namespace {

// From a torque's command to its effect on the measured speed: the bus, the current loop and the encoder's filter.
constexpr float kTorqueLag = 0.004F;
constexpr float kSmoothing = 0.015F;
// For how long a carriage bounces on its cables after a hard corner.
constexpr float kRingTime = 0.3F;
constexpr float kSudden = 4;

template <typename Value>
void smooth(Value& value, Value latest, float time_constant) {
  value += (kTick / time_constant) * (latest - value);
}

}  // namespace

Alarm ForceBalance::check(const Estimate& estimate) {
  observe(estimate);
  // Off the plan no paint is at stake, and a hand may be on the carriage.
  if (!pilot_.on_plan()) unexplained_ = {};

  // On slack or springy cables the carriage's acceleration is not the drums', and may differ by as much as the plan's.
  const float torque_doubt = std::max(0.6F * config_.middle_torque(), 5 * config_.friction);
  const float doubt = torque_doubt / config_.drum_radius + config_.mass * recent_acceleration_;
  // A fault is sudden. A carriage that has been ringing for a while is for the tracking limit to judge.
  const float allowed = std::max(doubt, kSudden * usual_unexplained_);
  return norm(unexplained_) > allowed ? blame() : Alarm{};
}

void ForceBalance::observe(const Estimate& estimate) {
  const PerWinch& rate = winches_.cables().rate;
  PerWinch tension{};
  for (size_t i = 0; i < kWinches; ++i) {
    const float acceleration = (rate[i] - last_rate_[i]) / kTick;
    smooth(acting_torque_[i], winches_.torque()[i], kTorqueLag);
    smooth(drum_acceleration_[i], acceleration, kSmoothing);
    const float pull = (acting_torque_[i] + config_.friction_at(rate[i])) / config_.drum_radius;
    tension[i] = pull + config_.winch_mass() * acceleration;
  }
  const Vec2 acceleration = (1 / kTick) * (estimate.velocity - last_velocity_);
  smooth(unexplained_, config_.mass * (acceleration + Vec2{0, kGravity}) + estimate.layout.sum(tension), kSmoothing);

  smooth(usual_unexplained_, norm(unexplained_), kRingTime);

  const Vec2 planned_velocity = pilot_.setpoint().velocity;
  smooth(recent_acceleration_, 0.0F, kRingTime);
  // The paper's set-point changes its speed only at knots, and has no acceleration of its own.
  const float by_steps = norm(planned_velocity - last_planned_velocity_) / kKnotStep;
  recent_acceleration_ = std::max({recent_acceleration_, by_steps, norm(pilot_.setpoint().acceleration)});

  last_rate_ = rate;
  last_velocity_ = estimate.velocity;
  last_planned_velocity_ = planned_velocity;
}

// A force on the carriage shows in several drums. A jolt in one alone comes from its encoder or its cable.
Alarm ForceBalance::blame() const {
  PerWinch others = drum_acceleration_;
  const size_t jolted = largest_magnitude(others);
  others[jolted] = 0;
  const bool alone = std::fabs(drum_acceleration_[jolted]) > 3 * std::fabs(others[largest_magnitude(others)]);
  return alone ? Alarm::at(Fault::kImplausibleFeedback, jolted) : Alarm{Fault::kTrackingError};
}

}  // namespace gtg
