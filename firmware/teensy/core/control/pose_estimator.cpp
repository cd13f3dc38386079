#include "core/control/pose_estimator.h"

#include "core/control/posed_cable_geometry.h"

namespace gtg {
namespace {

// The delay, in seconds, of the speed that a drive reports: 2 / the bandwidth of its encoder's tracking filter.
constexpr float kSpeedLag = 0.002F;

// The cables measure rotation poorly, so each fit is pulled towards the planned rotation, as if by a fifth cable on a
// lever this long. Lengths err by a millimetre, but speeds are nearly exact and are needed to damp rocking.
constexpr float kPoseLever = 0.03F;    // m
constexpr float kTwistLever = 0.003F;  // m

// The limit of the learnt extra mass, as a fraction of the planned mass. No change of can explains more.
constexpr float kMaxExtraMass = 0.3F;

}  // namespace

StateError PoseEstimator::estimate(const PlannedMotion& plan, const WithDerivatives<Vec3>& pose,
                                   const PerWinch& feedback) {
  const PosedCableGeometry geometry(config_, pose.value);
  const CableReadings& cables = winches_.cables();
  const Vec2 load = pose.acceleration.xy + Vec2{0, kGravity};
  const float speed = norm(pose.rate.xy);
  mass_estimator_.observe((-1 / config_.drum_radius) * geometry.resultant(feedback), load, speed,
                          kMaxExtraMass * config_.mass);
  const PerWinch extra_tension = geometry.tensions_for(mass_estimator_.extra_mass() * load);
  const float compliance = stretch_estimator_.scale() / config_.cable_rigidity;

  StateError error;
  PerWinch expected{};
  PerWinch measured{};
  PerWinch length_error{};
  PerWinch rate_error{};
  for (size_t i = 0; i < kWinches; ++i) {
    const WithDerivatives<float> tension = plan.tension(i);
    expected[i] = configured_stretch(i, geometry.length[i], tension.value + extra_tension[i]);
    measured[i] = geometry.length[i] - cables.length[i];
    length_error[i] = measured[i] - stretch_estimator_.scale() * expected[i];

    const auto rate_after = [&](float time) {
      return geometry.rate(i, pose.rate_after(time)) * (1 - compliance * tension.value) -
             compliance * (geometry.length[i] + config_.cable_lead_length) * tension.rate_after(time);
    };
    rate_error[i] = rate_after(-kSpeedLag) - cables.rate[i];
    error.planned_rate[i] = rate_after(kSpeedLag);
  }
  error.pose = geometry.fit_pose(length_error, kPoseLever);
  error.twist = geometry.fit_pose(rate_error, kTwistLever);

  const PerWinch weights = geometry.null_space_weights(kTwistLever);
  stretch_estimator_.observe(dot(weights, expected) / 2, dot(weights, measured) / 2, speed * kTick);
  return error;
}

// How much longer a cable is than its drum says: its stretch now, less that when it was homed at the middle torque.
float PoseEstimator::configured_stretch(size_t winch, float length, float tension) const {
  const float stretch = config_.stretch(length, tension * config_.drum_radius);
  // A length calibration is made at the middle torque, so it already includes the stretch of the cable paid out.
  if (config_.length_linear[winch] != 0) return stretch;
  const float paid_out = length - winches_.homed_length(winch);
  return stretch + paid_out * config_.middle_torque() / (config_.drum_radius * config_.cable_rigidity);
}

}  // namespace gtg
