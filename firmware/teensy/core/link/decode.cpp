#include "core/link/crc32.h"
#include "core/link/messages.h"
#include "core/link/wire.h"

namespace gtg {
namespace {

void read_field(WireReader& in, Hello& hello) {
  switch (in.field()) {
    case 1: return in.read(hello.protocol_version);
    case 2: return in.read(hello.pulleys);
    case 3: return in.read(hello.mounts);
    case 4: return in.read(hello.length_linear);
    case 5: return in.read(hello.length_quadratic);
    case 6: return in.read(hello.reversed);
    case 7: return in.read(hello.drum_radius);
    case 8: return in.read(hello.rotor_inertia);
    case 9: return in.read(hello.friction);
    case 10: return in.read(hello.max_speed);
    case 11: return in.read(hello.current_limit);
    case 12: return in.read(hello.clamp_min);
    case 13: return in.read(hello.clamp_max);
    case 14: return in.read(hello.plan_min);
    case 15: return in.read(hello.plan_max);
    case 16: return in.read(hello.mass);
    case 17: return in.read(hello.inertia);
    case 18: return in.read(hello.cable_rigidity);
    case 19: return in.read(hello.cable_lead_length);
    case 20: return in.read(hello.open_delay_ms);
    case 21: return in.read(hello.close_delay_ms);
    case 22: return in.read(hello.shortest_pulse_ms);
    case 23: return in.read(hello.link_timeout_ms);
    case 24: return in.read(hello.tracking_limit);
    case 25: return in.read(hello.frame_margin);
    case 26: return in.read(hello.move_speed);
    case 27: return in.read(hello.cable_tolerance);
    case 28: return in.read(hello.friction_scales);
    case 29: return in.read(hello.inertia_scales);
    case 30: return in.read(hello.length_doubt);
    case 31: return in.read(hello.rigidity_doubt);
    default: return;
  }
}

void read_field(WireReader& in, BeginRun& begin) {
  switch (in.field()) {
    case 1: return in.read_fixed(begin.run);
    case 2: return in.read(begin.knot_count);
    case 3: return in.read(begin.estimator);
    case 4: return in.read(begin.first_mark);
    case 5: return in.read(begin.end_mark);
    case 6: return in.read(begin.friction);
    default: return;
  }
}

void read_field(WireReader& in, Explore& explore) {
  switch (in.field()) {
    case 1: return in.read(explore.target.x);
    case 2: return in.read(explore.target.y);
    case 3: return in.read(explore.speed);
    case 4: return in.read(explore.acceleration);
    case 5: return in.read(explore.torque);
    case 6: return in.read(explore.least_torque);
    case 7: return in.read(explore.misfit);
    case 8: return in.read(explore.friction);
    default: return;
  }
}

void read_field(WireReader& in, KnotBatch& batch) {
  switch (in.field()) {
    case 1: return in.read_fixed(batch.run);
    case 2: return in.read(batch.first);
    case 3: return in.read(batch.state);
    case 4: return in.read(batch.torque);
    case 5: return in.read(batch.gain);
    case 6: return in.read(batch.tension);
    case 7: return in.read(batch.paint);
    case 8: return in.read(batch.mark);
    default: return;
  }
}

void read_body_field(WireReader& in, HostFrame& frame) {
  CommandArguments& arguments = frame.arguments;
  switch (frame.command) {
    case Command::kHello: return read_field(in, frame.hello);
    case Command::kBeginRun: return read_field(in, frame.begin_run);
    case Command::kExplore: return read_field(in, frame.explore);
    case Command::kKnots: return read_field(in, frame.knots);
    case Command::kArmWinch:
    case Command::kCalibrateWinch:
    case Command::kProbeWinch:
    case Command::kShiftZero:
      if (in.field() == 1) in.read(arguments.winch);
      if (in.field() == 2) in.read_signed(arguments.turns);
      if (in.field() == 3) in.read(arguments.distance);
      return;
    case Command::kPuff:
      if (in.field() == 1) in.read(arguments.duration_ms);
      return;
    case Command::kSetZeros:
    case Command::kMove:
      if (in.field() == 1) in.read(arguments.position.x);
      if (in.field() == 2) in.read(arguments.position.y);
      if (in.field() == 3) in.read(frame.command == Command::kMove ? arguments.speed_share : arguments.theta);
      return;
    case Command::kTension:
      if (in.field() == 1) in.read(arguments.torque);
      return;
    case Command::kKeepZeros:
      if (in.field() == 1) in.read(arguments.shifts);
      return;
    case Command::kStartRun:
      if (in.field() == 1) in.read_fixed(arguments.run);
      return;
    default: return;
  }
}

// Resets only this command's body: clearing all of them would be too slow for a burst of small frames.
void begin_body(Command command, HostFrame& frame) {
  frame.command = command;
  frame.arguments = {};
  if (command == Command::kHello) frame.hello = {};
  if (command == Command::kBeginRun) frame.begin_run = {};
  if (command == Command::kExplore) frame.explore = {};
  if (command == Command::kKnots) frame.knots = {};
}

bool read_body(Command command, Span<uint8_t> body, HostFrame& frame) {
  // Protobuf merges a second copy of a field into the first.
  if (command != frame.command) begin_body(command, frame);
  if (command == Command::kHello) frame.hello.checksum += crc32(body.data, body.size);
  WireReader in(body);
  while (in.next()) read_body_field(in, frame);
  return in.well_formed();
}

bool is_command(uint32_t field) {
  return field >= static_cast<uint32_t>(Command::kHello) && field <= static_cast<uint32_t>(Command::kKeepZeros);
}

}  // namespace

bool decode(Span<uint8_t> message, HostFrame& frame) {
  frame.epoch = 0;
  frame.sequence = 0;
  frame.command = Command::kNone;
  WireReader in(message);
  while (in.next()) {
    if (in.field() == 1) in.read_fixed(frame.epoch);
    if (in.field() == 2) in.read(frame.sequence);
    if (!is_command(in.field()) || !in.holds_message()) continue;
    if (!read_body(static_cast<Command>(in.field()), in.message(), frame)) return false;
  }
  return in.well_formed();
}

}  // namespace gtg
