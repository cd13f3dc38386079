#include "core/drives/axis.h"

namespace gtg {
namespace {

using odrive::AxisState;
using odrive::Message;

// A drive confirms none of its settings, so each is sent several times.
constexpr int32_t kRepeats = 3;
constexpr int32_t kSettings = 5;
constexpr int32_t kMaxAttempts = 4;
// A heartbeat that comes sooner after a request may have left before the drive acted on it.
constexpr int32_t kReactionMs = 5;
constexpr int32_t kStepTimeoutMs = 1000;
constexpr int32_t kIndexTimeoutMs = 10000;
constexpr int32_t kCalibrationTimeoutMs = 30000;

}  // namespace

void Axis::tick() {
  encoder_.tick();
  health_.tick();
  in_step_.tick();
  dropout_ = Fault::kNone;
}

void Axis::receive(const CanFrame& frame) {
  if (odrive::message_of(frame) == Message::kEncoderEstimates) {
    encoder_.receive(float_of(odrive::word_of(frame, 0)), float_of(odrive::word_of(frame, 1)));
  } else {
    health_.receive(frame);
  }
}

void Axis::advance(const Axis& sibling) {
  if (armed()) {
    check_dropout();
  } else if (arming()) {
    advance_arming(sibling);
  } else if (health_.has_real_error()) {
    step_ = Step::kFailed;
  }
}

void Axis::check_dropout() {
  if (health_.has_error() || health_.state() != AxisState::kClosedLoop) {
    dropout_ = Fault::kDriveError;
  } else if (encoder_.stale() || health_.silent()) {
    dropout_ = Fault::kStaleFeedback;
  }
  if (dropout_ != Fault::kNone) enter_idle(Step::kFailed);
}

void Axis::advance_arming(const Axis& sibling) {
  const int32_t waited_ms = in_step_.ms();
  const bool searching = health_.state() == AxisState::kIndexSearch;
  if (waited_ms > step_timeout_ms()) return enter_idle(Step::kFailed);
  switch (step_) {
    case Step::kReadErrors:
      if (!searching && health_.known_within(waited_ms) && sibling.may_be_cleared(waited_ms)) enter(Step::kConfigure);
      break;
    case Step::kConfigure:
      if (waited_ms == kRepeats * kSettings) enter(step_after_configuring());
      break;
    case Step::kCalibrate:
      if (heard_since_request()) check_calibration();
      break;
    case Step::kFindIndex:
      needs_index_ = false;
      if (heard_since_request() && !searching)
        health_.has_error() ? enter_idle(Step::kFailed) : enter(Step::kReadErrors);
      break;
    default:
      if (heard_since_request()) check_closed_loop();
  }
}

int32_t Axis::step_timeout_ms() const {
  if (step_ == Step::kCalibrate) return kCalibrationTimeoutMs;
  return step_ == Step::kFindIndex || health_.state() == AxisState::kIndexSearch ? kIndexTimeoutMs : kStepTimeoutMs;
}

Axis::Step Axis::step_after_configuring() const {
  if (needs_calibration_) return Step::kCalibrate;
  return needs_index_ ? Step::kFindIndex : Step::kCloseLoop;
}

void Axis::check_calibration() {
  const AxisState state = health_.state();
  if (health_.has_error()) return enter_idle(Step::kFailed);
  if (state == AxisState::kMotorCalibration || state == AxisState::kIndexSearch ||
      state == AxisState::kOffsetCalibration) {
    needs_calibration_ = false;
    return;
  }
  // The drive is not calibrating. If it was never seen to start, the request was lost, and the next attempt repeats it.
  ++attempts_ < kMaxAttempts ? enter(Step::kReadErrors) : enter_idle(Step::kFailed);
}

void Axis::check_closed_loop() {
  if (health_.state() == AxisState::kClosedLoop && !health_.has_error() && !encoder_.stale()) {
    health_.clear_history();
    return enter(Step::kArmed);
  }
  needs_index_ = health_.lacks_index();
  // If the loop is still open and the drive reports no error, the request was lost on the bus.
  const bool may_retry = needs_index_ || !health_.has_error();
  may_retry && ++attempts_ < kMaxAttempts ? enter(Step::kReadErrors) : enter_idle(Step::kFailed);
}

bool Axis::heard_since_request() const { return health_.known_within(in_step_.ms() - kReactionMs); }

// Clear_Errors wipes both axes of a drive, so this axis's errors must have been read, and it must not await an answer.
bool Axis::may_be_cleared(int32_t waited_ms) const {
  return step_ != Step::kConfigure && step_ != Step::kCloseLoop &&
         (health_.known_within(waited_ms) || health_.silent());
}

CanFrame Axis::next_frame(const Config& config, float torque) {
  if (armed()) return odrive::set_torque(node_, torque);
  if (step_ == Step::kConfigure) return setting_frame(config);
  if (in_step_.ms() == 0 && step_ == Step::kCalibrate) return odrive::set_state(node_, AxisState::kFullCalibration);
  if (in_step_.ms() == 0 && step_ == Step::kFindIndex) return odrive::set_state(node_, AxisState::kIndexSearch);
  if (in_step_.ms() == 0 && step_ == Step::kCloseLoop) return odrive::set_state(node_, AxisState::kClosedLoop);
  if (idle_requests_ > 0) {
    --idle_requests_;
    return odrive::set_state(node_, AxisState::kIdle);
  }
  if (const auto query = health_.next_error_query()) return odrive::request(node_, *query);
  return odrive::set_torque(node_, 0);
}

CanFrame Axis::setting_frame(const Config& config) const {
  // The drive caps torque at (limit - speed) * gain. This gain leaves all of the clamp up to 90% of the limit.
  const float speed_limit = config.max_speed / kRadiansPerTurn;
  const float speed_gain = config.clamp_max / (0.1F * speed_limit);
  switch (in_step_.ms() % kSettings) {
    case 0: return odrive::command(node_, Message::kClearErrors);
    case 1: return odrive::command(node_, Message::kSetLimits, bits_of(speed_limit), bits_of(config.current_limit));
    case 2: return odrive::command(node_, Message::kSetVelGains, bits_of(speed_gain));
    case 3:
      return odrive::command(node_, Message::kSetControllerMode, odrive::kTorqueControl, odrive::kPassthroughInput);
    default: return odrive::set_torque(node_, 0);
  }
}

void Axis::arm() {
  if (armed() || arming()) return;
  attempts_ = 0;
  needs_calibration_ = needs_index_ = false;
  enter(Step::kReadErrors);
}

void Axis::calibrate() {
  enter(Step::kOff);
  health_.clear_history();
  arm();
  needs_calibration_ = true;
}

void Axis::abandon_arming() {
  if (arming()) enter_idle(Step::kOff);
}

void Axis::enter(Step step) {
  step_ = step;
  in_step_.restart();
}

// Also tells the axis to go idle: one that is silent may still be listening, and must not be left pulling or searching.
void Axis::enter_idle(Step step) {
  enter(step);
  idle_requests_ = kRepeats;
}

WinchState Axis::state() const {
  if (armed()) return WinchState::kArmed;
  if (arming()) return WinchState::kArming;
  if (encoder_.stale()) return WinchState::kSilent;
  return step_ == Step::kFailed ? WinchState::kFailed : WinchState::kIdle;
}

// A drive may also be set to search for its index by itself as it boots.
bool Axis::lost_count() const {
  return encoder_.restarted() || step_ == Step::kFindIndex || health_.state() == AxisState::kIndexSearch;
}

}  // namespace gtg
