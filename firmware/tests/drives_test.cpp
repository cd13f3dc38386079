#include "core/drives/winches.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

using odrive::AxisState;
using odrive::Message;

// Four fake axes that enter whatever state is requested, and a record of the frames sent to the first.
struct DriveBench {
  Config config{paper_hello()};
  std::array<uint8_t, ZeroStore::kSize> storage{};
  Winches winches{config, storage.data()};
  std::array<uint32_t, kWinches> state{1, 1, 1, 1};
  PerWinch turns{3, 3, 3, 3};
  PerWinch torque{};
  bool accepts_states = true;
  bool silent = false;
  int32_t now_ms = 0;
  std::vector<CanFrame> recorded;

  void run(int32_t ms) {
    for (const int32_t end = now_ms + ms; now_ms < end; ++now_ms) {
      std::vector<CanFrame> frames;
      for (size_t node = 0; node < kWinches && !silent; ++node) {
        frames.push_back(odrive::command(node, Message::kEncoderEstimates, bits_of(turns[node])));
        if (now_ms % 100 == 0) frames.push_back(odrive::command(node, Message::kHeartbeat, 0, state[node]));
      }
      winches.receive(span_of(frames));
      const CanFrames sent = winches.drive(torque);
      recorded.push_back(sent[0]);
      for (const CanFrame& frame : sent) {
        if (accepts_states && odrive::message_of(frame) == Message::kSetAxisState)
          state[odrive::node_of(frame)] = frame.data[0];
      }
    }
  }

  void arm() {
    for (size_t winch = 0; winch < kWinches; ++winch) winches.arm(winch);
    run(800);
  }

  float last_torque() const { return float_of(odrive::word_of(recorded.back(), 0)); }

  size_t first(Message message) const {
    const auto matches = [message](const CanFrame& frame) { return odrive::message_of(frame) == message; };
    return static_cast<size_t>(std::find_if(recorded.begin(), recorded.end(), matches) - recorded.begin());
  }

  WinchState winch_state() const {
    Telemetry telemetry;
    winches.report(telemetry);
    return telemetry.winch[0];
  }
};

TEST(a_frame_has_the_node_above_the_command_and_little_endian_data) {
  const CanFrame frame = odrive::set_torque(3, 1);
  CHECK(frame.id == 0x6E && frame.bus == 1 && frame.data == std::array<uint8_t, 8>{0, 0, 0x80, 0x3F});
}

TEST(arming_sets_the_limits_the_mode_and_no_torque_before_it_closes_the_loop) {
  DriveBench bench;
  bench.torque.fill(1);
  bench.arm();
  CHECK(bench.winches.armed_count() == kWinches);
  const size_t closing = bench.first(Message::kSetAxisState);
  for (const Message setting : {Message::kClearErrors, Message::kSetLimits, Message::kSetControllerMode}) {
    CHECK(bench.first(setting) < closing);
  }
  CHECK_NEAR(float_of(odrive::word_of(bench.recorded[bench.first(Message::kSetLimits)], 0)), 95.49F, 0.01F);
  const CanFrame& before = bench.recorded[closing - 1];
  CHECK(odrive::message_of(before) == Message::kSetInputTorque && odrive::word_of(before, 0) == 0);
}

TEST(an_axis_that_will_not_close_its_loop_fails_without_being_turned) {
  DriveBench bench;
  bench.accepts_states = false;
  bench.arm();
  bench.run(2000);
  CHECK(bench.winch_state() == WinchState::kFailed);
  for (const CanFrame& frame : bench.recorded) {
    CHECK(frame.id != 7 || static_cast<AxisState>(frame.data[0]) != AxisState::kIndexSearch);
  }
}

TEST(no_torque_leaves_the_clamp_and_no_nan_reaches_a_drive) {
  DriveBench bench;
  bench.config.reversed = 1;
  bench.arm();
  for (const auto& [asked, sent] : {std::pair{5.0F, -1.2F}, {-5.0F, 0.1F}, {NAN, 0.0F}, {INFINITY, 0.0F}}) {
    bench.torque[0] = asked;
    bench.run(1);
    CHECK(bench.last_torque() == sent);
  }
}

TEST(an_encoder_that_jumps_or_reports_nonsense_raises_an_alarm) {
  DriveBench bench;
  bench.arm();
  bench.turns[2] += 0.1F;
  bench.run(1);
  CHECK(bench.winches.alarm().fault == Fault::kImplausibleFeedback && bench.winches.alarm().winch == 3);
  bench.turns[1] = NAN;
  bench.run(11);
  CHECK(bench.winches.alarm().fault == Fault::kStaleFeedback && std::isfinite(bench.winches.cables().length[1]));
}

TEST(a_count_that_restarts_after_a_silence_loses_its_zero_for_good) {
  DriveBench bench;
  bench.run(1);
  bench.winches.set_length(0, 2);
  bench.winches.set_length(1, 2);
  bench.silent = true;
  bench.run(50);
  CHECK(bench.winch_state() == WinchState::kSilent);
  bench.silent = false;
  bench.turns = {0, 5, 0, 0};
  bench.run(1);
  const ZeroStore stored(bench.storage.data());
  CHECK(stored[0].state == Zero::kTurnsLost && stored[1].state == Zero::kTrusted && stored[2].state == Zero::kNone);
}

TEST(a_calibrated_cable_reads_the_length_that_it_was_given) {
  DriveBench bench;
  bench.config.length_linear[0] = 0.03F;
  bench.config.length_quadratic[0] = -0.01F;
  bench.run(1);
  bench.winches.set_length(0, 2.02F);
  CHECK_NEAR(bench.winches.cables().length[0], 2.02F, 1e-6F);
  bench.winches.shift_zero(0, 1);
  CHECK_NEAR(bench.winches.cables().length[0], 3, 1e-6F);
}

TEST(a_zero_is_invalid_under_other_pulleys_mounts_or_length_coefficients) {
  std::array<Hello, 4> others{paper_hello(), paper_hello(), paper_hello(), paper_hello()};
  others[0].pulleys[1] += 0.001F;
  others[1].mounts[0] += 0.001F;
  others[2].length_linear[0] = 0.001F;
  others[3].length_quadratic[0] = 0.001F;
  DriveBench bench;
  bench.winches.set_length(0, 2);
  bench.winches.set_length(1, 2);
  for (const Hello& other : others) {
    bench.config = Config(other);
    CHECK(bench.winches.zero(0) == Zero::kNone && bench.winches.zero(1) == Zero::kTrusted);
  }
}

TEST(a_calibration_that_the_drive_never_starts_does_not_pass_for_done) {
  DriveBench bench;
  bench.winches.calibrate(0);
  for (int32_t ms = 0; ms < 2000; ++ms) {
    bench.run(1);
    if (static_cast<AxisState>(bench.state[0]) == AxisState::kFullCalibration) bench.state[0] = 1;
  }
  CHECK(bench.winch_state() == WinchState::kFailed);
}

TEST(storage_with_any_byte_damaged_reads_as_never_homed) {
  std::array<uint8_t, ZeroStore::kSize> storage{};
  ZeroStore(storage.data()).set(3, {Zero::kTrusted, 1.5F});
  CHECK(ZeroStore(storage.data())[3].offset == 1.5F);
  for (uint8_t& byte : storage) {
    ++byte;
    CHECK(ZeroStore(storage.data())[3].state == Zero::kNone);
    --byte;
  }
}

}  // namespace
}  // namespace gtg::test
