#include "core/control/motion_controller.h"

namespace gtg {
namespace {

constexpr float kMoveAcceleration = 2;  // m/s^2
constexpr float kMaxDeceleration = 20;  // m/s^2
constexpr int32_t kTakeOverMs = 300;
constexpr int32_t kLocatingSteps = 6;
constexpr float kOffsetDecay = 1;  // 1/s

}  // namespace

bool MotionController::take_over() {
  const Estimate rough = estimate_from_top_cables(config_, winches_.cables());
  if (!rough.valid) return false;
  release();
  hold_at(locate(rough.position, winches_.torque()));
  settling_ = true;
  return true;
}

void MotionController::hold_at(Vec2 position) {
  follow_line(LineTrajectory::rest(position));
  hold_law_.set_trim({});
  blender_.begin(kTakeOverMs);
  offset_ = {};
}

// Where the four cables put the carriage, if these torques are stretching them.
Vec2 MotionController::locate(Vec2 near, const PerWinch& torque) const {
  for (int32_t step = 0; step < kLocatingSteps; ++step) {
    near = stretched_estimate(CableGeometry(config_, near), near, torque).position;
  }
  return near;
}

// The stretch is that of the tensions at rest. The actual torques would close a loop around the drums' friction.
Estimate MotionController::holding_estimate(Vec2 near) const {
  const CableGeometry geometry(config_, near);
  return stretched_estimate(geometry, near, resting_torques(config_, geometry, model_.mass()));
}

Estimate MotionController::stretched_estimate(const CableGeometry& geometry, Vec2 near, const PerWinch& torque) const {
  PerWinch lengths = winches_.cables().length;
  for (size_t i = 0; i < kWinches && !exploration_; ++i) {
    lengths[i] += model_.stretch(i, geometry.length[i], torque[i] / config_.drum_radius);
  }
  return estimate_from_four_cables(geometry, near, lengths, winches_.cables().rate);
}

void MotionController::move(Vec2 target, float speed) {
  follow_line(LineTrajectory::move(setpoint_.position, target, speed, kMoveAcceleration));
}

void MotionController::explore(const Explore& order) {
  if (!exploration_) {
    exploration_.emplace(winches_.torque());
    hold_at(locate(estimate_from_top_cables(config_, winches_.cables()).position, {}));
    settling_ = false;
  }
  exploration_->follow(order);
  follow_line(LineTrajectory::move(setpoint_.position, order.target, order.speed, order.acceleration));
}

void MotionController::approach(EstimatorKind estimator, int32_t wait_ms) {
  tuned_ = estimator == EstimatorKind::kFourCables;
  wait_ms_ = wait_ms;
  paper_offset_ = estimate_from_top_cables(config_, winches_.cables()).position - holding_.position;
  const Vec2 target = knots_[0].position();
  const float duration = static_cast<float>(wait_ms) * kTick / 2;
  const float top_speed = 2 * norm(target - setpoint_.position) / duration;
  follow_line(LineTrajectory::move(setpoint_.position, target, top_speed, 2 * top_speed / duration));
}

void MotionController::await_plan(int32_t time_ms) {
  if (tuned_) tuned_law_.update(time_ms);
  const float waited = 1 + static_cast<float>(time_ms) / static_cast<float>(wait_ms_);
  plan_share_ = waited * waited * (3 - 2 * waited);
}

void MotionController::follow_plan(int32_t time_ms) {
  source_ = SetpointSource::kPlan;
  settling_ = false;
  knot_ = std::min(time_ms / kKnotMs, knots_.received() - 1);
  since_knot_ = static_cast<float>(time_ms - knot_ * kKnotMs) * kTick;
  plan_share_ = 1;
  if (tuned_) tuned_law_.update(time_ms);
  setpoint_ = tuned_ ? tuned_law_.setpoint() : extrapolate(knots_[knot_], since_knot_);
}

void MotionController::refine_estimate(Estimate& estimate) {
  if (on_plan()) {
    if (tuned_) estimate.position = tuned_law_.position();
    return;
  }
  offset_ = (1 - kOffsetDecay * kTick) * offset_;
  holding_ = holding_estimate(setpoint_.position);
  holding_.position += offset_;
  if (!tuned_ && plan_share_ > 0) holding_.position += plan_share_ * paper_offset_;
  estimate = holding_;
  if (tuned_ && plan_share_ > 0) estimate.position += plan_share_ * (tuned_law_.position() - estimate.position);
}

void MotionController::brake(const Estimate& estimate) {
  if (source_ == SetpointSource::kLine && !at_rest()) brake_straight();
  if (source_ != SetpointSource::kPlan) return;
  holding_ = holding_estimate(setpoint_.position);
  offset_ = estimate.position - holding_.position;
  holding_.position = estimate.position;
  hold_law_.set_trim({});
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
  plan_share_ = 0;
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
  const Pull pull = exploration_ ? exploration_->pull() : hold_law_.usual_pull();
  PerWinch torque = hold_law_.torques(setpoint_, holding_, winches_.cables(), pull);
  const PerWinch rate = holding_.geometry.along_cables(setpoint_.velocity);
  const bool is_friction_given = exploration_ && exploration_->friction().size() > 0;
  for (size_t i = 0; i < kWinches; ++i) {
    torque[i] -= is_friction_given ? exploration_->friction()[i] * sliding(rate[i]) : model_.loss(i, rate[i]);
  }
  return torque;
}

PerWinch MotionController::torques(const Estimate& estimate) {
  if (on_plan()) return tuned_ ? tuned_law_.torques() : plan_torques(knots_[knot_], setpoint_, estimate);
  if (!blender_.active() && !exploration_) {
    settling_ = false;
    hold_law_.trim(setpoint_.position - estimate.position);
  }
  PerWinch torque = holding_torques();
  if (tuned_ && plan_share_ > 0) {
    for (size_t i = 0; i < kWinches; ++i) torque[i] += plan_share_ * (tuned_law_.torques()[i] - torque[i]);
  }
  return blender_.blend(torque, winches_.torque(), estimate.geometry);
}

}  // namespace gtg
