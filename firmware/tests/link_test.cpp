#include "core/link/crc32.h"
#include "core/link/session.h"
#include "core/link/wire.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

using Bytes = std::vector<uint8_t>;

Bytes framed(const Bytes& message) {
  LinkBytes link;
  write_frame(span_of(message), link);
  return {link.begin(), link.end()};
}

std::vector<Bytes> messages_in(const Bytes& stream, size_t chunk_size) {
  FrameReader reader;
  std::vector<Bytes> messages;
  for (Span<uint8_t> rest = span_of(stream); rest.size > 0;) {
    Span<uint8_t> chunk = rest.take(std::min(chunk_size, rest.size));
    while (const auto message = reader.read(chunk)) messages.emplace_back(message->begin(), message->end());
  }
  return messages;
}

bool decodes(const Bytes& message) {
  HostFrame frame;
  return decode(span_of(message), frame);
}

TEST(the_checksum_is_the_standard_crc32) {
  const Bytes digits{'1', '2', '3', '4', '5', '6', '7', '8', '9'};
  CHECK(crc32(digits.data(), digits.size()) == 0xCBF43926U);
}

TEST(a_message_of_any_length_survives_framing_however_it_is_split) {
  for (size_t length = 0; length < 600; ++length) {
    for (const Bytes& message : {Bytes(length, 0), Bytes(length, 7)}) {
      CHECK(messages_in(framed(message), 1 + length % 97) == std::vector<Bytes>{message});
    }
  }
}

TEST(a_frame_that_is_too_long_is_dropped_and_the_next_is_read) {
  Bytes stream(3 * kMaxPayload, 2);
  stream.push_back(0);
  for (const uint8_t byte : framed({1, 2, 3})) stream.push_back(byte);
  CHECK(messages_in(stream, 512) == std::vector<Bytes>{{1, 2, 3}});
}

TEST(malformed_protobuf_is_rejected) {
  CHECK(decodes({0x10, 0x01}));
  CHECK(!decodes({0x10, 0x80}));                    // a varint that never ends
  CHECK(!decodes({0x22, 0x05, 0x00}));              // a body longer than the message
  CHECK(!decodes({0x22, 0x03, 0x12, 0x01, 0x00}));  // a quarter of a float
  CHECK(!decodes({0x00, 0x00}));                    // field zero
  CHECK(!decodes({0x0B}));                          // a group
}

TEST(a_frame_keeps_nothing_of_the_one_before) {
  HostFrame frame;
  CHECK(decode(span_of(Bytes{0x10, 0x05, 0x52, 0x04, 0x08, 0x02, 0x10, 0x05}), frame));
  CHECK(frame.command == Command::kShiftZero && frame.arguments.winch == 2 && frame.arguments.turns == -3);
  CHECK(decode(span_of(Bytes{0x52, 0x00}), frame));
  CHECK(frame.sequence == 0 && frame.arguments.winch == 0 && frame.arguments.turns == 0);
}

TEST(the_longest_telemetry_is_written_whole) {
  Telemetry telemetry;
  telemetry.time_ms = telemetry.refused_sequence = telemetry.run = telemetry.painted_until = UINT32_MAX;
  telemetry.setpoint = telemetry.position = telemetry.velocity = {1, 1};
  telemetry.knot = telemetry.knots_received = telemetry.knot_credit = INT32_MAX;
  telemetry.axis_error.fill(UINT32_MAX);
  telemetry.motor_error = telemetry.encoder_error = telemetry.controller_error = telemetry.axis_error;
  telemetry.button_down = telemetry.exploring = true;
  telemetry.mass = telemetry.inertia_factor = 1;
  telemetry.spill_ms = telemetry.worst_tick_us = telemetry.overruns = telemetry.misplaced_nodes = UINT32_MAX;
  LinkBytes link;
  send({UINT32_MAX, UINT32_MAX}, telemetry, link);

  const Bytes message = messages_in({link.begin(), link.end()}, 512).at(0);
  WireReader frame(span_of(message));
  while (frame.next() && !frame.holds_message()) continue;
  uint32_t last_field = 0;
  for (WireReader body(frame.message()); body.next();) last_field = body.field();
  CHECK(last_field == 39);
}

TEST(any_frame_of_the_epoch_is_a_sign_of_life_and_no_other_is) {
  Session session;
  session.begin(7);
  session.tick();
  HostFrame frame;
  frame.epoch = 8;
  frame.sequence = 1;
  CHECK(!session.admit(frame) && session.silence_ms() == 1);
  frame.epoch = 7;
  frame.sequence = 9;
  CHECK(!session.admit(frame) && session.silence_ms() == 0);
}

TEST(pulleys_in_the_wrong_order_are_refused) {
  Hello hello = paper_hello();
  CHECK(Config::check(hello) == Refusal::kNone);
  for (size_t i = 0; i < kWinches; ++i) hello.pulleys[2 * i] *= -1;
  CHECK(Config::check(hello) == Refusal::kBadValue);
}

}  // namespace
}  // namespace gtg::test
