#include "core/run/run.h"

#include "fixtures.h"
#include "spray_actuator.h"

namespace gtg::test {
namespace {

constexpr ServoAngles kAngles{110, 70};

constexpr int32_t kKnots = 300;

// A run of one stroke, and the Nano on the far side of a radio that has no delay.
struct RunBench {
  Config config{paper_hello()};
  std::unique_ptr<Run> run = std::make_unique<Run>(config);
  SprayClient client;
  SprayActuator nano{kAngles};
  bool commands_lost = false;
  bool answers_lost = false;
  float tracking_error = 0;
  uint32_t now_ms = 0;
  // The knots at which paint starts and stops landing, in turn, going by the Nano's servo.
  std::vector<float> edges;

  RunBench(int32_t from, int32_t to) {
    run->begin({1, kKnots, 0, 0, kKnots, {}});
    for (int32_t knot = 0; knot < kKnots; ++knot) run->append(still_batch(knot, 1, knot >= from && knot < to));
    tick();
    CHECK(run->start(1, {}, client) == Refusal::kNone);
  }

  void tick() {
    client.tick();
    run->advance(1, client);
    if (run->time_ms() >= 0 && run->playing()) run->track_paint(tracking_error, true);
    run->finish();
    RadioBytes radio;
    client.send(run->spray_order(), radio);
    std::array<uint8_t, kSprayFrameSize> answer{};
    for (const uint8_t byte : radio) {
      if (commands_lost || !nano.receive(byte, now_ms, answer.data()) || answers_lost) continue;
      for (const uint8_t answer_byte : answer) {
        if (const auto receipt = client.receive(answer_byte)) run->confirm(*receipt);
      }
    }
    if ((nano.angle(now_ms++) == kAngles.open) != (edges.size() % 2 == 1))
      edges.push_back(static_cast<float>(run->time_ms() + 400) / 10);
  }

  void run_until(int32_t time_ms) {
    while (run->under_way() && run->time_ms() < time_ms) tick();
  }

  Telemetry finish() {
    run_until(INT32_MAX);
    Telemetry telemetry;
    run->report(telemetry);
    return telemetry;
  }
};

std::array<uint8_t, kSprayFrameSize> lease(uint16_t ms, SprayFrameKind kind = SprayFrameKind::kCommand) {
  std::array<uint8_t, kSprayFrameSize> bytes{};
  write_spray_frame(kind, {5, ms}, bytes.data());
  return bytes;
}

bool answers(SprayActuator& nano, const std::array<uint8_t, kSprayFrameSize>& bytes, uint32_t now_ms) {
  std::array<uint8_t, kSprayFrameSize> answer{};
  return std::any_of(bytes.begin(), bytes.end(),
                     [&](uint8_t byte) { return nano.receive(byte, now_ms, answer.data()); });
}

TEST(the_nano_starts_closed_and_closes_when_its_lease_ends_even_as_its_clock_wraps) {
  SprayActuator nano{kAngles};
  CHECK(nano.angle(0) == kAngles.closed);
  CHECK(answers(nano, lease(50), UINT32_MAX - 9));
  CHECK(nano.angle(39) == kAngles.open);
  CHECK(nano.angle(40) == kAngles.closed);
  CHECK(nano.angle(UINT32_MAX) == kAngles.closed);
}

TEST(the_nano_ignores_an_echo_and_a_frame_with_any_bit_flipped) {
  SprayActuator nano{kAngles};
  CHECK(!answers(nano, lease(50, SprayFrameKind::kAcknowledgement), 0));
  for (uint32_t bit = 0; bit < 8 * kSprayFrameSize; ++bit) {
    auto bytes = lease(50);
    bytes[bit / 8] ^= static_cast<uint8_t>(1U << bit % 8);
    CHECK(!answers(nano, bytes, 0) && nano.angle(0) == kAngles.closed);
  }
  CHECK(answers(nano, lease(50), 0));
}

TEST(a_stop_at_any_moment_ends_the_paint_on_a_knot_with_no_short_piece_and_says_where) {
  for (int32_t stop_ms = 50; stop_ms < 800; stop_ms += 7) {
    RunBench bench(50, 110);
    bench.run_until(stop_ms);
    bench.run->stop(RunEnd::kStopped);
    const auto until = static_cast<float>(bench.finish().painted_until);
    if (bench.edges.empty()) {
      CHECK(until <= 50);
    } else {
      CHECK(bench.edges == std::vector<float>{50, std::min(until, 110.0F)});
      CHECK(within(until, 65, 95) || until >= 110);
    }
  }
}

TEST(when_only_the_answers_are_lost_at_most_one_knot_is_painted_unseen) {
  RunBench bench(50, 250);
  bench.run_until(1003);
  bench.answers_lost = true;
  const Telemetry end = bench.finish();
  CHECK(end.run_end == RunEnd::kSprayLost);
  CHECK(within(bench.edges.at(1) - static_cast<float>(end.painted_until), 0, 1));
}

TEST(a_can_that_closed_for_a_moment_ends_the_run_there) {
  RunBench bench(50, 250);
  bench.run_until(1003);
  bench.nano = SprayActuator(kAngles);
  const Telemetry end = bench.finish();
  CHECK(end.run_end == RunEnd::kSprayLost && end.painted_until < 146);
}

TEST(three_lost_frames_in_a_row_do_not_break_a_stroke) {
  RunBench bench(50, 250);
  bench.run_until(1003);
  bench.commands_lost = true;
  bench.run_until(1033);
  bench.commands_lost = false;
  CHECK(bench.finish().run_end == RunEnd::kCompleted);
  CHECK(bench.edges == std::vector<float>{50, 250});
}

TEST(after_a_fault_painted_until_stops_where_the_carriage_left_the_path) {
  RunBench bench(50, 250);
  bench.run_until(1000);
  bench.tracking_error = 0.03F;
  bench.run_until(1100);
  bench.run->abort(RunEnd::kFault);
  const Telemetry end = bench.finish();
  CHECK(end.run_end == RunEnd::kFault && end.painted_until == 100);
  CHECK_NEAR(static_cast<float>(end.spill_ms), 450, 10);
}

TEST(paint_that_strays_stops_the_run_and_stays_spilt_though_the_carriage_comes_back) {
  RunBench bench(50, 250);
  bench.run_until(1000);
  bench.tracking_error = 0.03F;
  bench.run_until(1010);
  bench.tracking_error = 0;
  const Telemetry end = bench.finish();
  CHECK(end.run_end == RunEnd::kStrayed && end.painted_until == 100);
  CHECK_NEAR(static_cast<float>(end.spill_ms), 450, 10);
}

TEST(the_buffer_takes_no_knot_past_its_credit_and_wraps_without_losing_one) {
  const Config config(paper_hello());
  const auto knots = std::make_unique<KnotBuffer>();
  knots->begin(5000);
  while (knots->append(config, still_batch(knots->received(), 8)) == Refusal::kNone) continue;
  CHECK(knots->received() == KnotBuffer::kCapacity);
  knots->advance_to(1000);
  while (knots->append(config, still_batch(knots->received(), 8)) == Refusal::kNone) continue;
  CHECK(knots->received() == knots->credit());
  for (int32_t knot = 1000; knot < knots->received(); ++knot) CHECK((*knots)[knot].mark == static_cast<uint32_t>(knot));
}

}  // namespace
}  // namespace gtg::test
