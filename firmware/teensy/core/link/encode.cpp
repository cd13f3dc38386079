#include "core/link/messages.h"
#include "core/link/wire.h"

namespace gtg {
namespace {

void write_fields(WireWriter& out, const Welcome& welcome) {
  out.write(1, kCurrentProtocol);
  out.write(2, welcome.firmware_version);
  out.write(3, welcome.board);
  out.write(4, welcome.knot_capacity);
  out.write(5, welcome.refusal);
}

void write_fields(WireWriter& out, const Telemetry& telemetry) {
  out.write(1, telemetry.time_ms);
  out.write(2, telemetry.mode);
  out.write(3, telemetry.alarm.fault);
  out.write(4, telemetry.alarm.winch);
  out.write(5, telemetry.refusal);
  out.write(6, telemetry.refused_sequence);
  out.write(7, telemetry.setpoint.x);
  out.write(8, telemetry.setpoint.y);
  out.write(9, telemetry.position.x);
  out.write(10, telemetry.position.y);
  out.write(11, telemetry.velocity.x);
  out.write(12, telemetry.velocity.y);
  out.write(13, telemetry.length);
  out.write(14, telemetry.length_rate);
  out.write(15, telemetry.torque);
  out.write(16, telemetry.winch);
  out.write(17, telemetry.zero);
  out.write(18, telemetry.axis_error);
  out.write(19, telemetry.motor_error);
  out.write(20, telemetry.encoder_error);
  out.write(21, telemetry.controller_error);
  out.write_fixed(22, telemetry.run);
  out.write(23, telemetry.run_end);
  out.write_signed(24, telemetry.knot);
  out.write(25, telemetry.knots_received);
  out.write(26, telemetry.knot_credit);
  out.write(27, telemetry.painted_until);
  out.write(28, telemetry.spill_ms);
  out.write(29, telemetry.spray_open);
  out.write(30, telemetry.spray_alive);
  out.write(31, telemetry.button_down);
  out.write(32, telemetry.worst_tick_us);
  out.write(33, telemetry.overruns);
  out.write(34, telemetry.misplaced_nodes);
  out.write(35, telemetry.friction);
  out.write(36, telemetry.exploring);
  out.write(37, telemetry.homed_length);
  out.write(38, telemetry.mass);
  out.write(39, telemetry.inertia_factor);
}

template <typename Body>
void send_as(uint32_t field, Envelope envelope, const Body& body, LinkBytes& link) {
  WireWriter out;
  out.write_fixed(1, envelope.epoch);
  out.write(2, envelope.acknowledged);
  const size_t start = out.open(field);
  write_fields(out, body);
  out.close(start);
  write_frame(out.bytes(), link);
}

}  // namespace

void send(Envelope envelope, const Welcome& welcome, LinkBytes& link) { send_as(3, envelope, welcome, link); }

void send(Envelope envelope, const Telemetry& telemetry, LinkBytes& link) { send_as(4, envelope, telemetry, link); }

}  // namespace gtg
