#include "core/safety/safety_monitor.h"

#include "core/control/posed_cable_geometry.h"

namespace gtg {
namespace {

// An encoder is frozen when it stands still for this long while its cable should move this fast.
constexpr int32_t kFrozenMs = 30;
constexpr float kFrozenSpeed = 0.25F;
constexpr float kStandstill = 2e-6F;  // m in a tick

// A time constant, in seconds, that is long enough to smooth out the cables' oscillation.
constexpr float kMisfitSmoothing = 0.03F;
// The fit may rotate the carriage, but is pulled towards its planned tilt as if by a fifth cable on a lever this long.
constexpr float kTiltLever = 0.03F;  // m

// What may be wrong in a cable's stretch: a share of the correction for it, and the stretch from a share of the winch's
// friction, which hides tension now and hid it when the cable was homed.
struct StretchDoubts {
  float of_correction;
  float of_friction;
};
constexpr StretchDoubts kUnmeasuredDoubts{0.75F, 1.5F};
constexpr float kMeasuredFrictionShare = 0.4F;
// Of the middle torque. Drums with little friction hide less, but they ring against each other for longer.
constexpr float kLeastHiddenShare = 0.15F;
constexpr float kDeviations = 3;

}  // namespace

Alarm SafetyMonitor::check(const Estimate& estimate) {
  update_misfit(estimate);
  const CableGeometry planned(config_, controller_.setpoint().position);
  for (const Alarm alarm :
       {check_agreement(estimate, planned), check_encoders_move(planned), check_tracking(estimate), forces_.check()}) {
    if (alarm.raised()) return alarm;
  }
  return {};
}

// The misfit is the weighted sum of length errors that no motion changes. One cable's error shows in it almost in full.
void SafetyMonitor::update_misfit(const Estimate& estimate) {
  if (!estimate.valid) return;
  const TunedLaw* plan = controller_.tuned_law();
  const PosedCableGeometry geometry(config_, {plan != nullptr ? plan->planned_tilt() : 0, estimate.position});
  const PerWinch weights = geometry.null_space_weights(kTiltLever);
  const CableReadings& cables = winches_.cables();
  const StretchDoubts doubts = config_.measured()
                                   ? StretchDoubts{kDeviations * config_.rigidity_doubt, kMeasuredFrictionShare}
                                   : kUnmeasuredDoubts;

  PerWinch excess = geometry.excess_length(cables.length);
  float allowed = std::max(config_.path_tolerance() / 2, 2 * config_.cable_tolerance / 3);
  const float least_hidden = kLeastHiddenShare * config_.middle_torque();
  float hidden = 0;
  float ringing = 0;
  for (size_t i = 0; i < kWinches; ++i) {
    const float torque = std::max(winches_.torque()[i] + model_.loss(i, cables.rate[i]), 0.0F);
    const float tension = plan != nullptr ? plan->tensions()[i] : torque / config_.drum_radius;
    const float stretch = model_.stretch(i, geometry.length[i], tension);
    excess[i] += stretch;
    ringing += weights[i] * (model_.stretch(i, geometry.length[i], model_.tension(i)) - stretch);
    allowed += doubts.of_correction * std::fabs(stretch);
    const float hidden_torque = std::max(doubts.of_friction * model_.friction(i), least_hidden);
    hidden += std::fabs(weights[i]) * config_.stretch(geometry.length[i], config_.middle_torque() + hidden_torque);
  }
  const float calibration = kDeviations * config_.length_doubt * std::sqrt(dot(weights, weights));
  smooth(misfit_, dot(weights, excess), kMisfitSmoothing);
  smooth(ringing_, ringing, kMisfitSmoothing);
  smooth(misfit_allowed_, std::sqrt(allowed * allowed + hidden * hidden + calibration * calibration), kMisfitSmoothing);
}

// Four lengths and two unknowns: what no position explains is stretch, slack, a broken cable or a wrong encoder.
Alarm SafetyMonitor::check_agreement(const Estimate& estimate, const CableGeometry& planned) const {
  const PerWinch& lengths = winches_.cables().length;
  PerWinch residual = estimate.geometry.excess_length(lengths);
  const PerWinch explained = estimate.geometry.along_cables(estimate.geometry.fit_motion(residual));
  for (size_t i = 0; i < kWinches; ++i) residual[i] -= explained[i];
  const size_t worst = largest_magnitude(residual);
  const float usual = config_.tracking_limit + config_.stretch(estimate.geometry.length[worst], config_.clamp_max);
  const float allowed = controller_.exploration() ? controller_.exploration()->allowed_misfit() : usual;
  if (estimate.valid && std::fabs(residual[worst]) <= allowed) return {};
  // Opposite cables get the same residual, so the alarm names the cable that is furthest from its set-point length.
  return Alarm::at(Fault::kImplausibleFeedback, largest_magnitude(planned.excess_length(lengths)));
}

Alarm SafetyMonitor::check_encoders_move(const CableGeometry& planned) {
  const PerWinch& payout = winches_.cables().payout;
  const PerWinch planned_rate = planned.along_cables(controller_.setpoint().velocity);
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
  if (controller_.settling()) return {};
  const Vec2 target = controller_.setpoint().position;
  // Measured against the set-point, so that a carriage that has sunk out of the margin can be lifted back.
  const float strayed = config_.beyond_margin(estimate.position) - config_.beyond_margin(target);
  if (strayed > config_.tracking_limit / 3) return {Fault::kLeftWorkspace};
  return norm(estimate.position - target) > config_.tracking_limit ? Alarm{Fault::kTrackingError} : Alarm{};
}

}  // namespace gtg
