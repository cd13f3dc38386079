#include "core/drives/axis.h"

namespace gtg {
namespace {

using odrive::AxisState;
using odrive::Message;

// A drive confirms none of its settings, so each is sent several times.
constexpr int32_t kRepeats = 3;
constexpr int32_t kSettings = 5;
constexpr int32_t kMostAttempts = 4;
// A heartbeat that comes sooner after a request may have left before the drive acted on it.
constexpr int32_t kReactionMs = 5;
constexpr int32_t kStepTimeoutMs = 1000;
constexpr int32_t kIndexTimeoutMs = 10000;
constexpr int32_t kCalibrationTimeoutMs = 30000;

}  // namespace

void Axis::age() {
  encoder_.tick();
  health_.tick();
  step_age_.tick();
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
    watch();
  } else if (arming()) {
    advance_arming(sibling);
  } else if (health_.has_real_error()) {
    step_ = Step::kFailed;
  }
}

void Axis::watch() {
  if (health_.has_error() || health_.state() != AxisState::kClosedLoop) {
    dropout_ = Fault::kDriveError;
  } else if (encoder_.stale() || health_.silent()) {
    dropout_ = Fault::kStaleFeedback;
  }
  if (dropout_ != Fault::kNone) release(Step::kFailed);
}

void Axis::advance_arming(const Axis& sibling) {
  const int32_t waited_ms = step_age_.ms();
  const bool searching = health_.state() == AxisState::kIndexSearch;
  if (waited_ms > patience_ms()) return release(Step::kFailed);
  switch (step_) {
    case Step::kReading:
      if (!searching && health_.known_within(waited_ms) && sibling.may_be_cleared(waited_ms)) enter(Step::kConfiguring);
      break;
    case Step::kConfiguring:
      if (waited_ms == kRepeats * kSettings) enter(step_after_configuring());
      break;
    case Step::kCalibrating:
      if (answered()) judge_calibration();
      break;
    case Step::kIndexing:
      needs_index_ = false;
      if (answered() && !searching) health_.has_error() ? release(Step::kFailed) : enter(Step::kReading);
      break;
    default:
      if (answered()) judge_closing();
  }
}

int32_t Axis::patience_ms() const {
  if (step_ == Step::kCalibrating) return kCalibrationTimeoutMs;
  return step_ == Step::kIndexing || health_.state() == AxisState::kIndexSearch ? kIndexTimeoutMs : kStepTimeoutMs;
}

Axis::Step Axis::step_after_configuring() const {
  if (needs_calibration_) return Step::kCalibrating;
  return needs_index_ ? Step::kIndexing : Step::kClosing;
}

void Axis::judge_calibration() {
  const AxisState state = health_.state();
  if (health_.has_error()) return release(Step::kFailed);
  if (state == AxisState::kMotorCalibration || state == AxisState::kIndexSearch ||
      state == AxisState::kOffsetCalibration) {
    needs_calibration_ = false;
    return;
  }
  // If it was never seen at work, the request was lost.
  ++attempts_ < kMostAttempts ? enter(Step::kReading) : release(Step::kFailed);
}

void Axis::judge_closing() {
  if (health_.state() == AxisState::kClosedLoop && !health_.has_error() && !encoder_.stale()) {
    health_.forget();
    return enter(Step::kArmed);
  }
  needs_index_ = health_.lacks_index();
  // With no error to show for it, the request itself was lost.
  const bool hopeful = needs_index_ || !health_.has_error();
  hopeful && ++attempts_ < kMostAttempts ? enter(Step::kReading) : release(Step::kFailed);
}

bool Axis::answered() const { return health_.known_within(step_age_.ms() - kReactionMs); }

// Clear_Errors wipes both axes of a drive, so this one's errors must be in hand, and no answer may be awaited.
bool Axis::may_be_cleared(int32_t waited_ms) const {
  return step_ != Step::kConfiguring && step_ != Step::kClosing &&
         (health_.known_within(waited_ms) || health_.silent());
}

CanFrame Axis::speak(const Config& config, float torque) {
  if (armed()) return odrive::set_torque(node_, torque);
  if (step_ == Step::kConfiguring) return setting(config);
  if (step_age_.ms() == 0 && step_ == Step::kCalibrating) return odrive::set_state(node_, AxisState::kFullCalibration);
  if (step_age_.ms() == 0 && step_ == Step::kIndexing) return odrive::set_state(node_, AxisState::kIndexSearch);
  if (step_age_.ms() == 0 && step_ == Step::kClosing) return odrive::set_state(node_, AxisState::kClosedLoop);
  if (idle_requests_ > 0) {
    --idle_requests_;
    return odrive::set_state(node_, AxisState::kIdle);
  }
  if (const auto question = health_.next_question()) return odrive::request(node_, *question);
  return odrive::set_torque(node_, 0);
}

CanFrame Axis::setting(const Config& config) const {
  // The drive caps torque at (limit - speed) * gain. This gain leaves all of the clamp up to 90% of the limit.
  const float speed_limit = config.max_speed / kTurn;
  const float speed_gain = config.clamp_max / (0.1F * speed_limit);
  switch (step_age_.ms() % kSettings) {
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
  enter(Step::kReading);
}

void Axis::calibrate() {
  enter(Step::kOff);
  health_.forget();
  arm();
  needs_calibration_ = true;
}

void Axis::abandon_arming() {
  if (arming()) release(Step::kOff);
}

void Axis::enter(Step step) {
  step_ = step;
  step_age_.restart();
}

// An axis that we cannot hear may still hear us, and must not be left pulling or searching.
void Axis::release(Step step) {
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
  return encoder_.restarted() || step_ == Step::kIndexing || health_.state() == AxisState::kIndexSearch;
}

}  // namespace gtg
