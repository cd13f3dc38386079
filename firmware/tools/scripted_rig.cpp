#include "scripted_rig.h"

#include "../tests/fixtures.h"
#include "core/control/hold_law.h"

namespace gtg::tools {
namespace {

constexpr uint32_t kEpoch = 7;
constexpr uint32_t kRun = 1;
constexpr uint32_t kKnots = 100'000;
constexpr uint32_t kKnotsBeforeStart = 208;
constexpr uint32_t kHeartbeatMs = 10;  // ten times as often as a real drive, to shorten the arming
constexpr int32_t kTimeoutMs = 1200;

// Out along a diagonal and back, from rest at the centre.
Setpoint path_at(int32_t ms) {
  const Vec2 amplitude{0.1F, 0.05F};
  const float phase = 2 * kTick * static_cast<float>(std::max(ms, 0));
  return {(1 - std::cos(phase)) * amplitude, 2 * std::sin(phase) * amplitude, {}};
}

KnotBatch batch_from(const Config& config, uint32_t first) {
  KnotBatch batch;
  batch.run = kRun;
  batch.first = first;
  for (uint32_t knot = first; knot < first + kBatchKnots; ++knot) {
    const Setpoint at = path_at(static_cast<int32_t>(knot) * kKnotMs);
    test::add_all(batch.state, {0.0F, at.position.x, at.position.y, 0.0F, at.velocity.x, at.velocity.y});
    for (const float torque : resting_torques(config, CableGeometry(config, at.position), config.mass)) {
      batch.torque.add(torque);
      batch.tension.add(torque / config.drum_radius);
    }
    for (size_t i = 0; i < kGainSize; ++i) batch.gain.add(0.1F);
    batch.paint.add(knot % 50 >= 20);
    batch.mark.add(3'000'000 + knot);
  }
  return batch;
}

}  // namespace

ScriptedRig::ScriptedRig(RigHooks& hooks) : hooks_(hooks), config_(test::paper_hello()) {
  // The fake carriage's cables do not stretch.
  config_.cable_rigidity = 1e6F;
}

bool ScriptedRig::bring_up() {
  send(Command::kHello, message_of(config_));
  for (uint32_t winch = 0; winch < kWinches; ++winch) send(Command::kArmWinch, MessageBuilder().number(1, winch));
  run(100);
  send(Command::kCalibrateWinch, MessageBuilder().number(1, 3));
  run(150);
  send(Command::kPuff, MessageBuilder().number(1, 20));
  send(Command::kProbeWinch, MessageBuilder().number(1, 2).real(3, -0.1F));
  const bool probed = run_until(Mode::kProbing);
  send(Command::kEmergencyStop);
  send(Command::kClearEmergencyStop);
  return probed && run_until(Mode::kHalted);
}

bool ScriptedRig::home() {
  send(Command::kTension, MessageBuilder().real(1, 0));
  const bool taut = run_until(Mode::kTaut);
  send(Command::kSetZeros, MessageBuilder().real(1, 0).real(2, 0).real(3, 0));
  send(Command::kShiftZero, MessageBuilder().number(1, 1).number(2, 0));
  send(Command::kHold);
  return taut && run_until(Mode::kHolding);
}

bool ScriptedRig::paint(EstimatorKind estimator, int32_t stop_knot) {
  const auto kind = static_cast<uint32_t>(estimator);
  send(Command::kBeginRun, MessageBuilder().fixed(1, kRun).number(2, kKnots).number(3, kind).number(5, UINT32_MAX));
  while (knots_sent_ < kKnotsBeforeStart) send_knots();
  send(Command::kStartRun, MessageBuilder().fixed(1, kRun));
  if (!run_until(Mode::kRunning)) return false;
  for (int32_t ms = 0; mode_ == Mode::kRunning && plan_ms_ < stop_knot * kKnotMs && ms < 60'000; ++ms) {
    // Knots are held back until paint is about to land, so that the busiest ticks of the link and of the plan coincide.
    const auto credit = static_cast<uint32_t>(plan_ms_ / kKnotMs + KnotBuffer::kCapacity - 1);
    if (plan_ms_ > 100 && link_.size() < kLinkBytesPerTick && knots_sent_ + kBatchKnots <= credit) send_knots();
    tick();
  }
  const bool ran = mode_ == Mode::kRunning;
  send(Command::kStop);
  return ran && run_until(Mode::kHolding);
}

bool ScriptedRig::jog() {
  send(Command::kMove, MessageBuilder().real(1, position_.x + 0.01F).real(2, position_.y));
  return run_until(Mode::kMoving) && run_until(Mode::kHolding);
}

bool ScriptedRig::survey() {
  MessageBuilder order;
  order.real(1, position_.x).real(2, position_.y + 0.01F).real(3, 0.5F).real(4, 2).real(5, 0.7F).real(6, 0.3F);
  send(Command::kExplore, order.real(7, 0.05F).packed(8, config_.length_linear));
  const bool moved = run_until(Mode::kMoving) && run_until(Mode::kHolding);
  send(Command::kKeepZeros, MessageBuilder().packed(1, config_.length_linear));
  send(Command::kHold);
  return moved;
}

void ScriptedRig::send_knots() {
  send(Command::kKnots, message_of(batch_from(config_, knots_sent_)));
  knots_sent_ += kBatchKnots;
}

void ScriptedRig::send(Command command, const MessageBuilder& body) {
  const bool numbered = command > Command::kEmergencyStop;
  MessageBuilder frame;
  frame.fixed(1, kEpoch).number(2, numbered ? ++sequence_ : 0).number(3, now_ms_);
  if (command != Command::kNone) frame.nested(static_cast<uint32_t>(command), body);
  Bytes message = frame.bytes();
  hooks_.on_host_message(message);
  const Bytes bytes = frame_of(message);
  link_.insert(link_.end(), bytes.begin(), bytes.end());
}

bool ScriptedRig::run_until(Mode mode) {
  for (int32_t ms = 0; ms < kTimeoutMs && mode_ != mode; ++ms) tick();
  return mode_ == mode;
}

void ScriptedRig::run(int32_t ms) {
  for (; ms > 0; --ms) tick();
}

void ScriptedRig::tick() {
  if (++now_ms_ % 100 == 0) send(Command::kNone);
  ++plan_ms_;
  MutableInputs in = sense();
  hooks_.on_inputs(in);
  const Outputs& outputs = firmware_->tick(
      {in.now_us, in.button_down, test::span_of(in.can), test::span_of(in.link), test::span_of(in.radio)});
  hooks_.on_outputs(outputs);
  react(outputs);
}

MutableInputs ScriptedRig::sense() {
  MutableInputs in;
  in.now_us = (now_ms_ - 1000) * kTickUs;
  const Setpoint at =
      mode_ == Mode::kRunning ? path_at(plan_ms_) : Setpoint{position_ + kTick * velocity_, velocity_, {}};
  position_ = at.position;
  const CableReadings cables = test::cables_at(config_, at.position, at.velocity);
  for (size_t node = 0; node < kWinches; ++node) {
    const float per_turn = config_.payout_per_turn(node);
    in.can.push_back(odrive::command(node, odrive::Message::kEncoderEstimates, bits_of(cables.length[node] / per_turn),
                                     bits_of(cables.rate[node] / per_turn)));
    if (now_ms_ % kHeartbeatMs != 0) continue;
    in.can.push_back(odrive::command(node, odrive::Message::kHeartbeat, 0, axis_state_[node]));
    const bool finished = now_ms_ - asked_ms_[node] > kHeartbeatMs;
    if (finished && axis_state_[node] != static_cast<uint8_t>(odrive::AxisState::kClosedLoop)) axis_state_[node] = 1;
  }
  const auto end = link_.begin() + static_cast<std::ptrdiff_t>(std::min(link_.size(), kLinkBytesPerTick));
  in.link.assign(link_.begin(), end);
  link_.erase(link_.begin(), end);
  in.radio.swap(radio_);
  return in;
}

void ScriptedRig::react(const Outputs& outputs) {
  for (const CanFrame& frame : outputs.can) {
    if (odrive::message_of(frame) != odrive::Message::kSetAxisState) continue;
    asked_ms_[odrive::node_of(frame)] = now_ms_;
    const bool calibrates = frame.data[0] == static_cast<uint8_t>(odrive::AxisState::kFullCalibration);
    axis_state_[odrive::node_of(frame)] =
        calibrates ? static_cast<uint8_t>(odrive::AxisState::kMotorCalibration) : frame.data[0];
  }
  std::array<uint8_t, kSprayFrameSize> answer{};
  for (const uint8_t byte : outputs.radio) {
    if (nano_.receive(byte, now_ms_, answer.data())) radio_.assign(answer.begin(), answer.end());
  }
  Span<uint8_t> link = outputs.link.span();
  while (const auto message = reader_.read(link)) {
    for (WireReader frame(*message); frame.next();) {
      if (frame.field() == 4) read_telemetry(frame.message());
    }
  }
}

void ScriptedRig::read_telemetry(Span<uint8_t> message) {
  uint32_t mode = 0;
  int32_t knot = 0;
  Vec2 setpoint;
  for (WireReader in(message); in.next();) {
    if (in.field() == 2) in.read(mode);
    if (in.field() == 7) in.read(setpoint.x);
    if (in.field() == 8) in.read(setpoint.y);
    if (in.field() == 24) in.read_signed(knot);
  }
  mode_ = static_cast<Mode>(mode);
  plan_ms_ = knot * kKnotMs;
  // Off the plan, the carriage chases the set-point.
  const bool follows = mode_ == Mode::kMoving || mode_ == Mode::kStopping;
  velocity_ = follows ? (1 / kKnotStep) * (setpoint - last_setpoint_) + 10 * (setpoint - position_) : Vec2{};
  last_setpoint_ = setpoint;
}

}  // namespace gtg::tools
