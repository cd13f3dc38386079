#include "core/control/learnt_model.h"

namespace gtg {
namespace {

// Seconds from a torque command to its effect on the measured speed: the bus, the current loop and the speed filter.
constexpr float kTorqueLag = 0.004F;
// Time constants, in seconds. Faults must show at once. Learning must not see the carriage bounce on its cables.
constexpr float kRecent = 0.015F;
constexpr float kLasting = 0.06F;

// In m/s: below this, real friction is neither a steady value nor a known function of the speed.
constexpr float kSteadySpeed = 0.03F;
constexpr float kLeastLearningSpeed = 0.05F;  // m/s
// The force that the model leaves unexplained in steady motion, as a share of the middle tension.
constexpr float kForceNoise = 0.02F;

// A drum at rest takes this many times its sliding friction to start, and a light pull adds this share of the middle
// torque.
constexpr float kBreakaway = 1.25F;
constexpr float kLightShare = 0.1F;

// The host is told a mass only once its doubt is below this share of it.
constexpr float kKnownShare = 0.12F;

void smooth_forces(LoadEstimator::Forces& forces, const LoadEstimator::Forces& latest, float time_constant) {
  smooth(forces.pull, latest.pull, time_constant);
  for (size_t i = 0; i < forces.per_unit.size(); ++i) smooth(forces.per_unit[i], latest.per_unit[i], time_constant);
}

}  // namespace

void LearntModel::reset() {
  loads_.reset(config_);
  forget_stretch();
}

void LearntModel::forget_stretch() {
  stretch_estimator_ = config_.measured() ? StretchEstimator(config_.rigidity_doubt) : StretchEstimator();
}

void LearntModel::begin_run(const OptionalPerWinch& earlier_friction) {
  loads_.recall(earlier_friction);
  loads_.doubt_mass();
  stretch_estimator_.doubt_drift();
}

void LearntModel::observe(const Estimate& estimate, Vec2 planned_velocity) {
  const LoadEstimator::Forces forces = present_forces(estimate);
  if (!std::isfinite(norm(loads_.unexplained(forces)))) return;
  smooth_forces(recent_, forces, kRecent);
  smooth_forces(lasting_, recent_, kLasting);

  // A snag stops the drums too, so only those that are meant to be slow loosen the check.
  const PerWinch planned_rate = estimate.geometry.along_cables(planned_velocity);
  float stiction = 0;
  float planned_stiction = 0;
  for (size_t i = 0; i < kWinches; ++i) {
    const auto hidden_at = [&](float rate) {
      return std::max(1 - std::fabs(rate) / kSteadySpeed, 0.0F) * friction(i) / (2 * config_.drum_radius);
    };
    stiction += hidden_at(winches_.cables().rate[i]);
    planned_stiction += hidden_at(planned_rate[i]);
  }
  smooth(planned_stiction_, planned_stiction, kRecent);
  smooth(lasting_stiction_, stiction, kRecent + kLasting);

  // A carriage that is meant to stand still may be in someone's hands.
  const float noise = kForceNoise * config_.middle_torque() / config_.drum_radius + lasting_stiction_;
  if (norm(planned_velocity) > kLeastLearningSpeed) loads_.observe(lasting_, noise);
}

// m (a + g) + J' t = 0, where each tension t follows from its drum's torque, losses and acceleration.
LoadEstimator::Forces LearntModel::present_forces(const Estimate& estimate) {
  const CableReadings& cables = winches_.cables();
  LoadEstimator::Forces forces;
  for (size_t i = 0; i < kWinches; ++i) {
    const Vec2 outward = estimate.geometry.outward[i];
    const float per_radius = 1 / (config_.drum_radius * cables.drum_scale[i]);
    const float acceleration = (cables.rate[i] - last_rate_[i]) / kTick;
    smooth(acting_torque_[i], winches_.torque()[i], kTorqueLag);
    smooth(drum_acceleration_[i], acceleration, kRecent);
    forces.pull += (acting_torque_[i] / config_.drum_radius) * outward;
    forces.per_unit[i] = (sliding(cables.rate[i]) * per_radius) * outward;
    forces.per_unit[LoadEstimator::kViscous] += (cables.rate[i] * per_radius) * outward;
    forces.per_unit[LoadEstimator::kInertia] += (configured_winch_mass(i) * acceleration) * outward;
  }
  forces.per_unit[LoadEstimator::kMass] = (1 / kTick) * (estimate.velocity - last_velocity_) + Vec2{0, kGravity};
  last_rate_ = cables.rate;
  last_velocity_ = estimate.velocity;
  return forces;
}

float LearntModel::light_torque() const {
  float most = 0;
  for (size_t i = 0; i < kWinches; ++i) {
    most = std::max(most, (kBreakaway * friction(i) + 2 * loads_.doubt_of(i)) / winches_.cables().drum_scale[i]);
  }
  return most + kLightShare * config_.middle_torque();
}

float LearntModel::loss(size_t winch, float rate) const {
  return (friction(winch) * sliding(rate) + loads_[LoadEstimator::kViscous] * rate) /
         winches_.cables().drum_scale[winch];
}

float LearntModel::tension(size_t winch) const {
  const float pull = (acting_torque_[winch] + loss(winch, winches_.cables().rate[winch])) / config_.drum_radius;
  return std::max(pull + winch_mass(winch) * drum_acceleration_[winch], 0.0F);
}

void LearntModel::report(Telemetry& telemetry) const {
  for (size_t i = 0; i < kWinches; ++i) telemetry.friction[i] = friction(i);
  const auto once_known = [&](size_t unknown) {
    return loads_.doubt_of(unknown) < kKnownShare * loads_[unknown] ? loads_[unknown] : 0;
  };
  telemetry.mass = once_known(LoadEstimator::kMass);
  telemetry.inertia_factor = once_known(LoadEstimator::kInertia);
}

float LearntModel::configured_winch_mass(size_t winch) const {
  const float scale = winches_.cables().drum_scale[winch];
  return config_.winch_mass() * config_.inertia_scale(winch) / (scale * scale);
}

// The cable's stretch now, less that when it was homed at the middle torque.
float LearntModel::configured_stretch(size_t winch, float length, float tension) const {
  const float stretch = config_.stretch(length, tension * config_.drum_radius);
  // A length calibration is made at the middle torque, so it already includes the stretch of the cable paid out.
  if (config_.has_length_calibration(winch)) return stretch;
  const float paid_out = length - winches_.homed_length(winch);
  return stretch + paid_out * config_.middle_torque() / (config_.drum_radius * config_.cable_rigidity);
}

}  // namespace gtg
