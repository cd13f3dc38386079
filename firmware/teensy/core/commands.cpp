// The host's commands. Each checks all of its preconditions before it changes anything.
#include "core/robot.h"

namespace gtg {
namespace {

// Rounding may put a target that the host chose on the margin just outside it.
constexpr float kMarginRounding = 0.001F;
constexpr float kMaxTilt = 0.8F;  // rad
constexpr float kLeastSpeedShare = 0.001F;
constexpr uint32_t kMaxPuffMs = 1000;

}  // namespace

Refusal Robot::execute(const HostFrame& frame) {
  const CommandArguments& arguments = frame.arguments;
  switch (frame.command) {
    case Command::kClearEmergencyStop: return clear_emergency_stop();
    case Command::kArmWinch: return arm_winch(arguments.winch);
    case Command::kCalibrateWinch: return calibrate_winch(arguments.winch);
    case Command::kProbeWinch: return probe_winch(arguments.winch, arguments.distance);
    case Command::kPuff: return puff(arguments.duration_ms);
    case Command::kTension: return tension(arguments.torque);
    case Command::kSetZeros: return set_zeros(arguments.position, arguments.theta);
    case Command::kShiftZero: return shift_zero(arguments.winch, arguments.turns);
    case Command::kKeepZeros: return keep_zeros(arguments.shifts);
    case Command::kExplore: return explore(frame.explore);
    case Command::kHold: return hold();
    case Command::kMove: return move(arguments.position, arguments.speed_share);
    case Command::kBeginRun: return begin_run(frame.begin_run);
    case Command::kKnots: return run_.append(frame.knots);
    case Command::kStartRun: return start_run(arguments.run);
    case Command::kStop: tensioned() ? shut_down(Mode::kHalted, {}) : stop(RunEnd::kStopped); return Refusal::kNone;
    case Command::kEmergencyStop:  // Firmware::handle_frame has executed it already, as it does in any epoch
    case Command::kSimulator: return Refusal::kNone;
    default: return Refusal::kBadValue;
  }
}

Refusal Robot::clear_emergency_stop() {
  if (button_down_) return Refusal::kButtonDown;
  if (mode_ == Mode::kEmergencyStop) mode_ = Mode::kHalted;
  return Refusal::kNone;
}

Refusal Robot::arm_winch(uint32_t winch) {
  if (winch >= kWinches) return Refusal::kBadValue;
  // Arming may run an index search, which turns the motor, and nothing may move during an e-stop.
  if (mode_ == Mode::kEmergencyStop && !winches_.armed(winch)) return Refusal::kWrongMode;
  winches_.arm(winch);
  return Refusal::kNone;
}

Refusal Robot::calibrate_winch(uint32_t winch) {
  if (winch >= kWinches) return Refusal::kBadValue;
  if (mode_ != Mode::kIdle && mode_ != Mode::kHalted) return Refusal::kWrongMode;
  winches_.calibrate(winch);
  return Refusal::kNone;
}

Refusal Robot::probe_winch(uint32_t winch, float distance) {
  if (winch >= kWinches || !within(distance, -WinchProbe::kMaxDistance, WinchProbe::kMaxDistance))
    return Refusal::kBadValue;
  if (mode_ != Mode::kHalted || diagnosing_ || busy()) return Refusal::kWrongMode;
  if (!winches_.armed(winch)) return Refusal::kNotArmed;
  probe_.begin(winch, distance, winches_.cables());
  alarm_ = {};
  mode_ = Mode::kProbing;
  return Refusal::kNone;
}

Refusal Robot::puff(uint32_t duration_ms) {
  if (duration_ms > kMaxPuffMs) return Refusal::kBadValue;
  if ((mode_ != Mode::kIdle && mode_ != Mode::kHalted) || busy()) return Refusal::kWrongMode;
  if (!spray_.alive()) return Refusal::kNoSpray;
  puff_left_ms_ = static_cast<int32_t>(duration_ms);
  return Refusal::kNone;
}

Refusal Robot::tension(float torque) {
  if (!within(torque, 0, config_.clamp_max)) return Refusal::kBadValue;
  if (mode_ == Mode::kEmergencyStop || mode_ == Mode::kProbing || puff_left_ms_ > 0 || diagnosing_ ||
      (controls_position() && mode_ != Mode::kHolding))
    return Refusal::kWrongMode;
  if (winches_.armed_count() < kWinches) return Refusal::kNotArmed;
  float pull = tensioned() ? tensioner_.pull() : 0;
  if (!tensioned()) {
    // To avoid a step, each winch keeps its present torque: a pull common to all four, plus a preload of its ratchet.
    PerWinch now = winches_.torque();
    for (size_t i = 0; i < kWinches && !controls_position(); ++i) now[i] = ratchet_.spring_torque(i, winches_.cables());
    pull = std::max(*std::min_element(now.begin(), now.end()),
                    *std::max_element(now.begin(), now.end()) - config_.middle_torque());
    for (size_t i = 0; i < kWinches; ++i) ratchet_.engage(i, winches_.cables(), now[i] - pull);
  }
  controller_.release();
  tensioner_.begin(torque, pull, winches_.cables());
  alarm_ = {};
  mode_ = Mode::kTensioning;
  return Refusal::kNone;
}

Refusal Robot::set_zeros(Vec2 position, float theta) {
  if (!std::isfinite(norm(position)) || !within(theta, -kMaxTilt, kMaxTilt)) return Refusal::kBadValue;
  if (mode_ != Mode::kTaut) return Refusal::kWrongMode;
  if (config_.beyond_margin(position) > config_.frame_margin) return Refusal::kOutOfBounds;
  for (size_t i = 0; i < kWinches; ++i) {
    const Vec2 mount = std::cos(theta) * config_.mount(i) + std::sin(theta) * turned_left(config_.mount(i));
    const float length = norm(position + mount - config_.pulley(i));
    winches_.set_length(i, length - config_.stretch(length, winches_.torque()[i]));
  }
  model_.forget_stretch();
  update_estimate();
  return Refusal::kNone;
}

Refusal Robot::shift_zero(uint32_t winch, int32_t turns) {
  const float metres = static_cast<float>(turns) * kRadiansPerTurn * config_.drum_radius;
  if (winch >= kWinches || !within(metres, -2 * config_.diagonal(), 2 * config_.diagonal())) return Refusal::kBadValue;
  if (mode_ != Mode::kTaut) return Refusal::kWrongMode;
  if (winches_.zero(winch) == Zero::kNone) return Refusal::kNotHomed;
  winches_.shift_zero(winch, metres);
  update_estimate();
  return Refusal::kNone;
}

Refusal Robot::keep_zeros(const OptionalPerWinch& shifts) {
  if (shifts.size() == 0 || !absent_or_within(shifts, -config_.diagonal(), config_.diagonal()))
    return Refusal::kBadValue;
  if (controls_position() || busy() || winches_.homed()) return Refusal::kWrongMode;
  if (!winches_.was_homed()) return Refusal::kNotHomed;
  for (size_t i = 0; i < kWinches; ++i) winches_.shift_zero(i, shifts[i]);
  update_estimate();
  return Refusal::kNone;
}

Refusal Robot::hold() {
  if (mode_ == Mode::kHolding && !controller_.exploration()) return Refusal::kNone;
  if (mode_ != Mode::kTaut && mode_ != Mode::kHolding) return Refusal::kWrongMode;
  if (!winches_.homed()) return Refusal::kNotHomed;
  if (!controller_.take_over()) return Refusal::kOutOfBounds;
  mode_ = Mode::kHolding;
  return Refusal::kNone;
}

Refusal Robot::move(Vec2 target, float speed_share) {
  if (!std::isfinite(norm(target)) || (speed_share != 0 && !within(speed_share, kLeastSpeedShare, 1)))
    return Refusal::kBadValue;
  if (mode_ != Mode::kHolding) return Refusal::kWrongMode;
  if (config_.beyond_margin(target) > kMarginRounding || !can_rest_at(config_, target)) return Refusal::kOutOfBounds;
  if (const Refusal refusal = hold(); refusal != Refusal::kNone) return refusal;
  controller_.move(target, config_.move_speed * (speed_share == 0 ? 1 : speed_share));
  mode_ = Mode::kMoving;
  return Refusal::kNone;
}

Refusal Robot::explore(const Explore& order) {
  if (!Exploration::in_range(config_, order)) return Refusal::kBadValue;
  if (mode_ != Mode::kTaut && mode_ != Mode::kHolding) return Refusal::kWrongMode;
  if (!winches_.homed()) return Refusal::kNotHomed;
  if (config_.beyond_margin(order.target) > config_.frame_margin) return Refusal::kOutOfBounds;
  controller_.explore(order);
  mode_ = Mode::kMoving;
  return Refusal::kNone;
}

Refusal Robot::begin_run(const BeginRun& begin) {
  if (mode_ != Mode::kHolding) return Refusal::kWrongMode;
  if (!absent_or_within(begin.friction, 0, config_.clamp_max)) return Refusal::kBadValue;
  if (const Refusal refusal = run_.begin(begin); refusal != Refusal::kNone) return refusal;
  model_.begin_run(begin.friction);
  return Refusal::kNone;
}

Refusal Robot::start_run(uint32_t run) {
  if (mode_ != Mode::kHolding || controller_.exploration()) return Refusal::kWrongMode;
  if (const Refusal refusal = run_.start(run, controller_.setpoint().position, spray_); refusal != Refusal::kNone)
    return refusal;
  controller_.approach(run_.estimator(), -run_.time_ms());
  mode_ = Mode::kRunning;
  return Refusal::kNone;
}

}  // namespace gtg
