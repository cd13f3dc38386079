#include "core/control/motion_controller.h"

namespace gtg {
namespace {

constexpr float kMoveAcceleration = 2;  // m/s^2
constexpr float kMaxDeceleration = 20;  // m/s^2
constexpr int32_t kTakeOverMs = 300;
constexpr int32_t kLocatingSteps = 6;
// In 1/s. After a tuned plan, the estimate returns to the top cables' one slowly enough for HoldLaw's trim to follow.
constexpr float kCorrectionDecay = 1;

}  // namespace

bool MotionController::take_over() {
  // The place to hold is the estimate as it will be once the cables carry their holding tensions.
  CableReadings cables = winches_.cables();
  const auto stretch_by = [&](float sign, const PerWinch& torque) {
    for (size_t i = 0; i < kWinches; ++i) cables.length[i] += sign * config_.stretch(cables.length[i], torque[i]);
    return estimate_from_top_cables(config_, cables);
  };
  const Estimate actual = stretch_by(1, winches_.torque());
  const Estimate settled = stretch_by(-1, resting_torques(config_, actual.geometry));
  if (!actual.valid || !settled.valid) return false;

  release();
  follow_line(LineTrajectory::rest(settled.position));
  hold_law_.engage(settled.position, cables, settled);
  blender_.begin(kTakeOverMs);
  settling_ = true;
  correction_ = {};
  tuned_law_.estimator().reset();
  return true;
}

void MotionController::move(Vec2 target) {
  follow_line(LineTrajectory::move(setpoint_.position, target, config_.move_speed, kMoveAcceleration));
}

void MotionController::explore(const Explore& order, const Estimate& estimate) {
  if (!exploration_) {
    setpoint_.position = estimate.position;
    for (int32_t step = 0; step < kLocatingSteps; ++step) {
      setpoint_.position = Exploration::locate(config_, winches_.cables(), setpoint_.position).position;
    }
    exploration_.emplace(winches_.torque());
    hold_law_.clear_trim();
    blender_.begin(kTakeOverMs);
    settling_ = false;
    correction_ = {};
  }
  exploration_->follow(order);
  follow_line(LineTrajectory::move(setpoint_.position, order.target, order.speed, order.acceleration));
}

void MotionController::approach(EstimatorKind estimator, int32_t wait_ms) {
  tuned_ = estimator == EstimatorKind::kFourCables;
  wait_ms_ = wait_ms;
  tuned_law_.estimator().begin_run();
  const Vec2 target = knots_[0].position();
  const float duration = static_cast<float>(wait_ms) * kTick / 2;
  const float top_speed = 2 * norm(target - setpoint_.position) / duration;
  follow_line(LineTrajectory::move(setpoint_.position, target, top_speed, 2 * top_speed / duration));
}

void MotionController::await_plan(int32_t time_ms) {
  if (!tuned_) return;
  tuned_law_.update(time_ms);
  const float waited = 1 + static_cast<float>(time_ms) / static_cast<float>(wait_ms_);
  tuned_share_ = waited * waited * (3 - 2 * waited);
}

void MotionController::follow_plan(int32_t time_ms) {
  source_ = SetpointSource::kPlan;
  settling_ = false;
  knot_ = std::min(time_ms / kKnotMs, knots_.received() - 1);
  since_knot_ = static_cast<float>(time_ms - knot_ * kKnotMs) * kTick;
  if (tuned_) {
    tuned_law_.update(time_ms);
    tuned_share_ = 1;
  }
  setpoint_ = tuned_ ? tuned_law_.setpoint() : extrapolate(knots_[knot_], since_knot_);
}

void MotionController::refine_estimate(Estimate& estimate) {
  if (exploration_) estimate = Exploration::locate(config_, winches_.cables(), setpoint_.position);
  correction_ = (1 - kCorrectionDecay * kTick) * correction_;
  estimate.position += correction_;
  if (tuned_share_ == 0) return;
  const Vec2 step = tuned_share_ * (tuned_law_.position() - estimate.position);
  estimate.position += step;
  if (on_plan()) correction_ += step;
}

void MotionController::brake(const Estimate& estimate) {
  if (source_ == SetpointSource::kLine && !at_rest()) brake_straight();
  if (source_ != SetpointSource::kPlan) return;
  hold_law_.engage(setpoint_.position, winches_.cables(), estimate);
  blender_.begin(TorqueBlender::kQuickMs);
  source_ = SetpointSource::kPathBrake;
  path_brake_ = PathBrake(knot_, since_knot_, norm(setpoint_.velocity));
  advance(0);
}

void MotionController::brake_straight() {
  const float room = std::max(config_.distance_to_margin(setpoint_.position, unit(setpoint_.velocity)), 1e-6F);
  const float needed = dot(setpoint_.velocity, setpoint_.velocity) / (2 * room);
  const float deceleration = std::clamp(needed, PathBrake::kDeceleration, kMaxDeceleration);
  follow_line(LineTrajectory::brake(setpoint_.position, setpoint_.velocity, deceleration));
}

void MotionController::advance(int32_t ms) {
  tuned_share_ = 0;
  if (exploration_) exploration_->advance(ms);
  if (source_ == SetpointSource::kLine) {
    line_.advance(ms);
    setpoint_ = line_.setpoint();
  } else if (source_ == SetpointSource::kPathBrake) {
    path_brake_.advance(ms);
    if (!path_brake_.has_path(knots_)) return brake_straight();
    setpoint_ = path_brake_.setpoint(knots_);
    if (path_brake_.finished()) follow_line(LineTrajectory::rest(setpoint_.position));
  }
}

void MotionController::follow_line(const LineTrajectory& line) {
  source_ = SetpointSource::kLine;
  line_ = line;
  setpoint_ = line.setpoint();
}

PerWinch MotionController::holding_torques() const {
  PerWinch friction{};
  friction.fill(config_.friction);
  if (!exploration_) return hold_law_.torques(setpoint_, winches_.cables(), hold_law_.usual_pull(), friction);
  std::copy(exploration_->friction().begin(), exploration_->friction().end(), friction.begin());
  return hold_law_.torques(setpoint_, winches_.cables(), exploration_->pull(), friction);
}

PerWinch MotionController::torques(const Estimate& estimate) {
  if (on_plan()) return tuned_ ? tuned_law_.torques() : plan_torques(knots_[knot_], setpoint_, estimate);
  if (!blender_.active() && !exploration_) {
    settling_ = false;
    hold_law_.trim(setpoint_.position - estimate.position);
  }
  PerWinch torque = holding_torques();
  if (tuned_share_ > 0) {
    for (size_t i = 0; i < kWinches; ++i) torque[i] += tuned_share_ * (tuned_law_.torques()[i] - torque[i]);
  }
  return blender_.blend(torque, winches_.torque(), estimate.geometry);
}

}  // namespace gtg
