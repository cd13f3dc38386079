#include "core/firmware.h"

namespace gtg {
namespace {

constexpr const char* kFirmwareVersion = "0.1.0";
constexpr int32_t kTelemetryMs = 10;
// The most that one tick advances the motion. After a longer stall the drives' watchdogs have expired anyway.
constexpr uint32_t kLongestTickMs = 10;

}  // namespace

const Outputs& Firmware::tick(const Inputs& inputs) {
  outputs_.link.clear();
  outputs_.radio.clear();
  const int32_t elapsed_ms = advance_clock(inputs);
  robot_.sense(inputs.can, inputs.radio, inputs.button_down);

  session_.tick();
  Span<uint8_t> link = inputs.link;
  while (const auto message = reader_.read(link)) {
    if (decode(*message, frame_)) handle_frame();
  }
  if (session_.silence_ms() > static_cast<int32_t>(robot_.config().link_timeout_ms)) robot_.stop(RunEnd::kLinkLost);

  outputs_.can = robot_.act(elapsed_ms, outputs_.radio);
  since_telemetry_.tick();
  if (since_telemetry_.ms() >= kTelemetryMs || robot_.starts_knot()) send_telemetry();
  return outputs_;
}

// Returns the milliseconds to advance: 1, or more after missed ticks, so that the plan keeps up with paint in flight.
int32_t Firmware::advance_clock(const Inputs& inputs) {
  const uint32_t elapsed_ms = last_us_ ? (inputs.now_us - *last_us_ + kTickUs / 2) / kTickUs : 0;
  last_us_ = inputs.now_us;
  time_ms_ += elapsed_ms;
  worst_tick_us_ = std::max(worst_tick_us_, inputs.last_tick_us);
  if (elapsed_ms > 1 || inputs.last_tick_us > kTickUs) ++overruns_;
  return static_cast<int32_t>(std::clamp<uint32_t>(elapsed_ms, 1, kLongestTickMs));
}

void Firmware::handle_frame() {
  if (frame_.command == Command::kEmergencyStop) robot_.emergency_stop();
  if (session_.admit(frame_)) {
    session_.acknowledge(robot_.execute(frame_));
  } else if (frame_.command == Command::kHello) {
    answer_hello();
  }
}

void Firmware::answer_hello() {
  // At most one Welcome a tick keeps the output bounded. A host repeats its Hello until it is answered.
  if (outputs_.link.size() > 0) return;
  Refusal refusal = Refusal::kNone;
  if (!session_.is_current(frame_.epoch)) {
    refusal = frame_.epoch == 0 ? Refusal::kBadValue : Config::check(frame_.hello);
    if (refusal == Refusal::kNone) {
      robot_.stop(RunEnd::kStopped);
      if (robot_.busy()) return;
      robot_.configure(frame_.hello);
      session_.begin(frame_.epoch);
    }
  }
  const Envelope envelope = refusal == Refusal::kNone ? session_.envelope() : Envelope{frame_.epoch, 0};
  send(envelope, Welcome{kFirmwareVersion, board_, KnotBuffer::kCapacity, refusal}, outputs_.link);
}

void Firmware::send_telemetry() {
  since_telemetry_.restart();
  Telemetry telemetry;
  telemetry.time_ms = time_ms_;
  telemetry.worst_tick_us = worst_tick_us_;
  telemetry.overruns = overruns_;
  session_.report(telemetry);
  robot_.report(telemetry);
  send(session_.envelope(), telemetry, outputs_.link);
}

}  // namespace gtg
