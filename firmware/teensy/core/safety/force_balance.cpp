#include "core/safety/force_balance.h"

namespace gtg {
namespace {

// Seconds from a torque command to its effect on the measured speed: the bus, the current loop and the speed filter.
constexpr float kTorqueLag = 0.004F;
constexpr float kSmoothing = 0.015F;  // s
// For how many seconds a carriage bounces on its cables after a hard corner.
constexpr float kRingTime = 0.3F;
constexpr float kSuddenFactor = 4;

template <typename Value>
void smooth(Value& value, Value latest, float time_constant) {
  value += (kTick / time_constant) * (latest - value);
}

}  // namespace

Alarm ForceBalance::check(const Estimate& estimate) {
  observe(estimate);
  // This check applies only on a plan. At other times no paint is at stake, and a person may be holding the carriage.
  if (!controller_.on_plan()) unexplained_ = {};

  // On slack or springy cables, the carriage's acceleration may differ from the drums' by as much as was planned.
  const float torque_tolerance = std::max(0.6F * config_.middle_torque(), 5 * config_.friction);
  const float tolerance = torque_tolerance / config_.drum_radius + config_.mass * recent_acceleration_;
  // A fault raises the force suddenly, far above its recent level. Lasting oscillation is left to the tracking limit.
  const float allowed = std::max(tolerance, kSuddenFactor * usual_unexplained_);
  return norm(unexplained_) > allowed ? diagnose() : Alarm{};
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
  smooth(unexplained_, config_.mass * (acceleration + Vec2{0, kGravity}) + estimate.geometry.resultant(tension),
         kSmoothing);

  smooth(usual_unexplained_, norm(unexplained_), kRingTime);

  const Vec2 planned_velocity = controller_.setpoint().velocity;
  smooth(recent_acceleration_, 0.0F, kRingTime);
  // The paper's set-point changes its speed only at knots, and has no acceleration of its own.
  const float stepwise = norm(planned_velocity - last_planned_velocity_) / kKnotStep;
  recent_acceleration_ = std::max({recent_acceleration_, stepwise, norm(controller_.setpoint().acceleration)});

  last_rate_ = rate;
  last_velocity_ = estimate.velocity;
  last_planned_velocity_ = planned_velocity;
}

// A force on the carriage shows in several drums. A jolt in one alone comes from its encoder or its cable.
Alarm ForceBalance::diagnose() const {
  PerWinch others = drum_acceleration_;
  const size_t jolted = largest_magnitude(others);
  others[jolted] = 0;
  const bool alone = std::fabs(drum_acceleration_[jolted]) > 3 * std::fabs(others[largest_magnitude(others)]);
  return alone ? Alarm::at(Fault::kImplausibleFeedback, jolted) : Alarm{Fault::kTrackingError};
}

}  // namespace gtg
