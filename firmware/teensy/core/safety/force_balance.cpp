#include "core/safety/force_balance.h"

namespace gtg {
namespace {

// For how many seconds a carriage bounces on its cables after a hard corner.
constexpr float kRingTime = 0.3F;
constexpr float kSuddenFactor = 4;
// The force that a robot may leave unexplained however well it is known, as a share of the middle tension.
constexpr float kToleratedShare = 0.6F;
constexpr float kForceDeviations = 2;

}  // namespace

Alarm ForceBalance::check() {
  note_acceleration();
  // This check applies only on a plan. At other times no paint is at stake, and a person may be holding the carriage.
  const float unexplained = controller_.on_plan() ? norm(model_.unexplained_force()) : 0;
  smooth(usual_unexplained_, unexplained, kRingTime);

  // On slack or springy cables, the carriage's acceleration may differ from the drums' by as much as was planned.
  const float tolerance =
      kToleratedShare * config_.middle_torque() / config_.drum_radius + model_.mass() * recent_acceleration_;
  // A fault raises the force suddenly, far above its recent level. Lasting oscillation is left to the tracking limit.
  const bool is_large = unexplained > std::max(tolerance, kSuddenFactor * usual_unexplained_);
  return is_large && unexplained > std::hypot(tolerance, kForceDeviations * model_.force_doubt()) ? diagnose()
                                                                                                  : Alarm{};
}

void ForceBalance::note_acceleration() {
  const Vec2 planned_velocity = controller_.setpoint().velocity;
  smooth(recent_acceleration_, 0.0F, kRingTime);
  // The paper's set-point changes its speed only at knots, and has no acceleration of its own.
  const float stepwise = norm(planned_velocity - last_planned_velocity_) / kKnotStep;
  recent_acceleration_ = std::max({recent_acceleration_, stepwise, norm(controller_.setpoint().acceleration)});
  last_planned_velocity_ = planned_velocity;
}

// A force on the carriage shows in several drums. A jolt in one alone comes from its encoder or its cable.
Alarm ForceBalance::diagnose() const {
  PerWinch others = model_.drum_acceleration();
  const size_t jolted = largest_magnitude(others);
  others[jolted] = 0;
  const bool alone = std::fabs(model_.drum_acceleration()[jolted]) > 3 * std::fabs(others[largest_magnitude(others)]);
  return alone ? Alarm::at(Fault::kImplausibleFeedback, jolted) : Alarm{Fault::kTrackingError};
}

}  // namespace gtg
