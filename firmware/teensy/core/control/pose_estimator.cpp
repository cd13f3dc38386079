#include "core/control/pose_estimator.h"

namespace gtg {
namespace {

// The delay, in seconds, of the speed that a drive reports: 2 / the bandwidth of its encoder's tracking filter.
constexpr float kSpeedLag = 0.002F;

// The cables measure rotation poorly, so each fit is pulled towards the planned rotation, as if by a fifth cable on a
// lever this long. Lengths err by a millimetre, but speeds are nearly exact and are needed to damp rocking.
constexpr float kPoseLever = 0.03F;    // m
constexpr float kTwistLever = 0.003F;  // m

}  // namespace

StateError estimate_error(const Config& config, const CableReadings& cables, const PlannedState& plan,
                          LearntModel& model) {
  const PosedCableGeometry& geometry = plan.geometry;
  const float scale = model.stretch_estimator().scale();
  const float compliance = scale / config.cable_rigidity;

  StateError error;
  PerWinch expected{};
  PerWinch measured{};
  PerWinch length_error{};
  PerWinch rate_error{};
  for (size_t i = 0; i < kWinches; ++i) {
    const WithDerivatives<float>& tension = plan.tension[i];
    expected[i] = model.configured_stretch(i, geometry.length[i], tension.value);
    measured[i] = geometry.length[i] - cables.length[i];
    length_error[i] = measured[i] - scale * expected[i];

    // A length calibration includes the stretch at the middle torque.
    const float included = config.has_length_calibration(i) ? config.middle_torque() / config.drum_radius : 0;
    const auto rate_after = [&](float time) {
      return geometry.rate(i, plan.pose.rate_after(time)) * (1 - compliance * (tension.value - included)) -
             compliance * (geometry.length[i] + config.cable_lead_length) * tension.rate_after(time);
    };
    rate_error[i] = rate_after(-kSpeedLag) - cables.rate[i];
    error.planned_rate[i] = rate_after(kSpeedLag);
  }
  error.pose = geometry.fit_pose(length_error, kPoseLever);
  error.twist = geometry.fit_pose(rate_error, kTwistLever);

  const PerWinch weights = geometry.null_space_weights(kTwistLever);
  const float travel = norm(plan.pose.rate.xy) * kTick;
  model.stretch_estimator().observe(dot(weights, expected) / 2, dot(weights, measured) / 2, travel);
  return error;
}

}  // namespace gtg
