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
// The fit may rotate the carriage, but is pulled towards upright as if by a fifth cable on a lever this long.
constexpr float kUprightLever = 0.03F;  // m
// The cables' rigidity is known only roughly, so this share of each correction for stretch is added to the tolerance.
constexpr float kStretchUncertainty = 0.75F;

}  // namespace

Alarm SafetyMonitor::check(const Estimate& estimate) {
  update_misfit(estimate);
  const CableGeometry planned(config_, controller_.setpoint().position);
  for (const Alarm alarm : {check_agreement(estimate, planned), check_encoders_move(planned), check_tracking(estimate),
                            forces_.check(estimate)}) {
    if (alarm.raised()) return alarm;
  }
  return {};
}

// The misfit is the weighted sum of length errors that no motion changes. One cable's error shows in it almost in full.
void SafetyMonitor::update_misfit(const Estimate& estimate) {
  if (!estimate.valid) return;
  const PosedCableGeometry geometry(config_, {0, estimate.position});
  PerWinch excess = geometry.excess_length(winches_.cables().length);
  float allowed = std::max(config_.path_tolerance() / 2, 2 * config_.cable_tolerance / 3);
  for (size_t i = 0; i < kWinches; ++i) {
    const float stretch = config_.stretch(geometry.length[i], std::max(winches_.torque()[i], 0.0F));
    excess[i] += stretch;
    allowed += kStretchUncertainty * std::fabs(stretch);
  }
  misfit_ += (kTick / kMisfitSmoothing) * (dot(geometry.null_space_weights(kUprightLever), excess) - misfit_);
  misfit_allowed_ += (kTick / kMisfitSmoothing) * (allowed - misfit_allowed_);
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
