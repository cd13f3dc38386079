#include "core/control/four_cables.h"

#include "core/control/posed_layout.h"

namespace gtg {
namespace {

// By how much a drive's tracking filter delays its speed: two over its bandwidth.
constexpr float kSpeedLag = 0.002F;

// The cables have little leverage on the carriage's rotation, so the plan's counts as a fifth cable with this lever.
// A length is off by a millimetre where a speed is nearly exact, and the twist's rotation is what damps rocking.
constexpr float kPoseLever = 0.03F;  // m
constexpr float kTwistLever = 0.003F;

// Of the planned mass. More than this is not a can.
constexpr float kMostExtraMass = 0.3F;

}  // namespace

Deviation FourCables::estimate(const PlannedMotion& plan, const Smooth<Vec3>& pose, const PerWinch& feedback) {
  const PosedLayout layout(config_, pose.value);
  const Cables& cables = winches_.cables();
  const Vec2 load = pose.acceleration.place + Vec2{0, kGravity};
  const float speed = norm(pose.rate.place);
  weigher_.observe((-1 / config_.drum_radius) * layout.sum(feedback), load, speed, kMostExtraMass * config_.mass);
  const PerWinch extra_tension = layout.tensions_for(weigher_.extra_mass() * load);
  const float compliance = gauge_.multiple() / config_.cable_rigidity;

  Deviation deviation;
  PerWinch expected{};
  PerWinch seen{};
  PerWinch length_error{};
  PerWinch rate_error{};
  for (size_t i = 0; i < kWinches; ++i) {
    const Smooth<float> tension = plan.tension(i);
    expected[i] = configured_stretch(i, layout.length[i], tension.value + extra_tension[i]);
    seen[i] = layout.length[i] - cables.length[i];
    length_error[i] = seen[i] - gauge_.multiple() * expected[i];

    const auto rate_after = [&](float time) {
      return layout.rate(i, pose.rate_after(time)) * (1 - compliance * tension.value) -
             compliance * (layout.length[i] + config_.cable_lead_length) * tension.rate_after(time);
    };
    rate_error[i] = rate_after(-kSpeedLag) - cables.rate[i];
    deviation.planned_rate[i] = rate_after(kSpeedLag);
  }
  deviation.pose = layout.fit_pose(length_error, kPoseLever);
  deviation.twist = layout.fit_pose(rate_error, kTwistLever);

  const PerWinch idle = layout.idle_weights(kTwistLever);
  gauge_.observe(dot(idle, expected) / 2, dot(idle, seen) / 2, speed * kTick);
  return deviation;
}

// How much longer a cable is than its drum says: its stretch now, less that when it was homed at the middle torque.
float FourCables::configured_stretch(size_t winch, float length, float tension) const {
  const float stretch = config_.stretch(length, tension * config_.drum_radius);
  // A calibration finds the true length at the middle torque, so it has the rest already.
  if (config_.length_linear[winch] != 0) return stretch;
  const float paid_out = length - winches_.homed_length(winch);
  return stretch + paid_out * config_.middle_torque() / (config_.drum_radius * config_.cable_rigidity);
}

}  // namespace gtg
