#include "core/control/tuned_law.h"

namespace gtg {
namespace {

// Seconds from a tick to the middle of its torque's effect: the bus, half a tick, and the drive's current loop.
constexpr float kTorqueLead = 0.0025F;

// A cable that takes a smaller share of a self-stress than this cannot be tightened without overloading the others.
constexpr float kLeastStressShare = 0.3F;

// In metres. Cancelling a moment with shorter levers than this would take too much tension, so the carriage tilts.
constexpr float kShortestLever = 0.03F;

}  // namespace

void TunedLaw::update(int32_t time_ms) {
  const PlannedMotion motion(knots_, time_ms);
  const WithDerivatives<Vec3> pose = motion.pose();
  PlannedState plan{pose, PosedCableGeometry(config_, pose.value), {}};
  for (size_t i = 0; i < kWinches; ++i) plan.tension[i] = motion.tension(i);
  const PerWinch extra = extra_tensions(plan);
  for (size_t i = 0; i < kWinches; ++i) tensions_[i] = plan.tension[i].value += extra[i];

  const StateError error = estimate_error(config_, winches_.cables(), plan, model_);
  setpoint_ = {pose.value.xy, pose.rate.xy, pose.acceleration.xy};
  position_ = pose.value.xy - error.pose.xy;
  planned_tilt_ = pose.value.theta;
  for (size_t i = 0; i < kWinches; ++i) {
    const float feedback = dot(vec3_at(motion.knot().gain, i * kStateSize), error.pose) +
                           dot(vec3_at(motion.knot().gain, i * kStateSize + 3), error.twist);
    // The planned torque is that which carries the tension, and that which accelerates the rotor.
    const float planned = motion.torque(i, kTorqueLead);
    const float for_rotor = planned - config_.drum_radius * motion.tension_ahead(i, kTorqueLead);
    const float extra_inertia = config_.rotor_inertia > 0 ? model_.winch_mass(i) / config_.winch_mass() - 1 : 0;
    torques_[i] = planned + feedback + extra_inertia * for_rotor + config_.drum_radius * extra[i] -
                  model_.loss(i, error.planned_rate[i]);
  }
}

// What carries the mass that the plan did not know of. The least change would slacken the lower cables, so where one
// of them is near the plan's least tension, all four are tightened against each other.
PerWinch TunedLaw::extra_tensions(const PlannedState& plan) const {
  const Vec2 load = plan.pose.acceleration.xy + Vec2{0, kGravity};
  PerWinch extra = plan.geometry.tensions_for((model_.mass() - config_.mass) * load, kShortestLever);
  const PerWinch shares = plan.geometry.null_space_weights(kShortestLever);
  float stress = 0;
  for (size_t i = 0; i < kWinches; ++i) {
    const float spare = std::max(plan.tension[i].value - config_.plan_min / config_.drum_radius, 0.0F);
    stress = std::max(stress, -(spare + extra[i]) / std::max(shares[i], kLeastStressShare));
  }
  for (size_t i = 0; i < kWinches; ++i) extra[i] += stress * shares[i];
  return extra;
}

}  // namespace gtg
