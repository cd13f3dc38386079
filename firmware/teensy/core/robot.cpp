#include "core/robot.h"

namespace gtg {
namespace {

bool shows_only_in_motion(Fault fault) {
  return fault == Fault::kImplausibleFeedback || fault == Fault::kTrackingError || fault == Fault::kLeftWorkspace;
}

}  // namespace

void Robot::sense(Span<CanFrame> can, Span<uint8_t> radio, bool button_down) {
  winches_.receive(can);
  update_estimate();
  spray_.tick();
  for (const uint8_t byte : radio) {
    if (const auto receipt = spray_.receive(byte)) run_.confirm(*receipt);
  }

  button_down_ = button_down;
  if (button_down) emergency_stop();
  raise(winches_.alarm());
  since_alarm_.tick();
  if (diagnosing_ && winches_.heard_within(since_alarm_.ms())) diagnosing_ = false;
  if (mode_ == Mode::kIdle && winches_.armed_count() > 0) mode_ = Mode::kHalted;
}

void Robot::update_estimate() {
  const bool has_zeros = winches_.zero(kTopLeft) != Zero::kNone && winches_.zero(kTopRight) != Zero::kNone;
  estimate_ = config_.known() && has_zeros ? estimate_from_top_cables(config_, winches_.cables()) : Estimate{};
}

CanFrames Robot::act(int32_t elapsed_ms, RadioBytes& radio) {
  run_.advance(elapsed_ms, spray_);
  if (controls_position()) control_motion(elapsed_ms);
  if (tensioned()) advance_tensioning();
  if (mode_ == Mode::kProbing && !probe_.advance(winches_.cables())) mode_ = Mode::kHalted;

  PerWinch torque = torques();
  if (!std::all_of(torque.begin(), torque.end(), [](float value) { return std::isfinite(value); })) {
    raise({Fault::kNotANumber});
    torque = torques();
  }
  spray_.send(spray_order(), radio);
  puff_left_ms_ = std::max<int32_t>(puff_left_ms_ - elapsed_ms, 0);
  return mode_ == Mode::kProbing ? winches_.drive(torque, probe_.winch()) : winches_.drive(torque);
}

SprayOrder Robot::spray_order() const {
  return puff_left_ms_ > 0 ? SprayOrder{std::min(puff_left_ms_, SprayClient::kDeadManMs)} : run_.spray_order();
}

void Robot::control_motion(int32_t elapsed_ms) {
  // In the tick that leaves the plan the set-point still moves on, and braking starts from there.
  if (controller_.on_plan() || (run_.playing() && run_.time_ms() >= 0)) {
    controller_.follow_plan(run_.time_ms());
    controller_.refine_estimate(estimate_);
    run_.track_paint(norm(controller_.setpoint().position - estimate_.position), monitor_.cables_agree());
    if (!run_.playing()) controller_.brake(estimate_);
  } else {
    controller_.advance(elapsed_ms);
    if (run_.playing()) controller_.await_plan(run_.time_ms());
    controller_.refine_estimate(estimate_);
  }

  if (mode_ == Mode::kRunning && (run_.stopping() || !run_.playing())) mode_ = Mode::kStopping;
  if (mode_ != Mode::kHolding && controller_.at_rest() && !run_.playing()) {
    run_.finish();
    if (!run_.under_way()) mode_ = Mode::kHolding;
  }
  model_.observe(estimate_, controller_.setpoint().velocity);
  raise(monitor_.check(estimate_));
}

void Robot::advance_tensioning() {
  tensioner_.advance(winches_.cables());
  if (tensioner_.taut()) mode_ = Mode::kTaut;
  raise(tensioner_.alarm(winches_.cables()));
}

PerWinch Robot::torques() {
  if (!config_.known()) return {};
  if (controls_position()) return controller_.torques(estimate_);
  if (tensioned()) return tensioner_.torques(winches_.cables());
  for (size_t i = 0; i < kWinches; ++i) {
    if (!winches_.armed(i)) ratchet_.engage(i, winches_.cables());
  }
  PerWinch torque = ratchet_.torques(winches_.cables(), winches_.any_indexing());
  if (mode_ == Mode::kProbing) {
    ratchet_.engage(probe_.winch(), winches_.cables());
    torque[probe_.winch()] = probe_.torque(winches_.cables());
  }
  return torque;
}

void Robot::stop(RunEnd reason) {
  run_.stop(reason);
  puff_left_ms_ = 0;
  if (mode_ == Mode::kTensioning || mode_ == Mode::kProbing) shut_down(Mode::kHalted, {});
  if (mode_ == Mode::kMoving) controller_.brake(estimate_);
  if (mode_ == Mode::kMoving || mode_ == Mode::kRunning) mode_ = Mode::kStopping;
}

void Robot::raise(Alarm alarm) {
  if (alarm.raised()) shut_down(Mode::kHalted, alarm);
}

void Robot::shut_down(Mode mode, Alarm alarm) {
  run_.abort(mode == Mode::kEmergencyStop ? RunEnd::kEmergencyStop : RunEnd::kFault);
  puff_left_ms_ = 0;
  const bool was_controlling = controls_position();
  if (was_controlling) engage_ratchets();
  controller_.release();
  if (mode == Mode::kEmergencyStop) winches_.abandon_arming();
  if (mode_ != Mode::kEmergencyStop) mode_ = mode;

  // The first alarm is kept, unless it showed only in the motion and a drive's own fault then explains it.
  const bool explains = diagnosing_ && !shows_only_in_motion(alarm.fault);
  if (alarm.raised() && (!alarm_.raised() || explains)) {
    alarm_ = alarm;
    diagnosing_ = was_controlling && shows_only_in_motion(alarm.fault);
    since_alarm_.restart();
  }
}

void Robot::engage_ratchets() {
  for (size_t i = 0; i < kWinches; ++i) ratchet_.engage(i, winches_.cables());
}

void Robot::configure(const Hello& hello) {
  if (config_.known() && hello.checksum == config_.checksum) return;
  const bool same_drums = hello.reversed == config_.reversed && hello.drum_radius == config_.drum_radius;
  config_ = Config(hello);
  model_.reset();
  winches_.measure();
  update_estimate();
  if (!same_drums) engage_ratchets();
  // Nothing moves on connecting: the carriage stays where it is, and the set-point goes to the new estimate.
  const bool keeps_mode = same_drums && (!controls_position() || (winches_.homed() && controller_.take_over()));
  if (keeps_mode || !(controls_position() || tensioned())) return;
  shut_down(Mode::kHalted, {});
  if (!same_drums) return;
  // Only the zeros are void, as after a calibration. The ratchets take over the present pull, so no cable goes slack.
  for (size_t i = 0; i < kWinches; ++i) ratchet_.engage(i, winches_.cables(), winches_.torque()[i]);
}

bool Robot::busy() const {
  return mode_ == Mode::kTensioning || mode_ == Mode::kProbing || (controls_position() && mode_ != Mode::kHolding) ||
         run_.under_way();
}

void Robot::report(Telemetry& telemetry) const {
  // The host acts on the cause of a halt, so both the halt and its cause are withheld until the diagnosis is done.
  telemetry.mode = diagnosing_ && mode_ == Mode::kHalted ? Mode::kStopping : mode_;
  telemetry.alarm = diagnosing_ ? Alarm{} : alarm_;
  telemetry.setpoint = controls_position() ? controller_.setpoint().position : estimate_.position;
  telemetry.position = estimate_.position;
  telemetry.velocity = estimate_.velocity;
  telemetry.spray_alive = spray_.alive();
  telemetry.exploring = controller_.exploration().has_value();
  model_.report(telemetry);
  telemetry.button_down = button_down_;
  winches_.report(telemetry);
  run_.report(telemetry);
  telemetry.spray_open = spray_order().lease_ms > 0;
  if (diagnosing_ && telemetry.run_end == RunEnd::kFault) telemetry.run_end = RunEnd::kNone;
}

}  // namespace gtg
