#include "board/board.h"

#include "fixtures.h"

namespace gtg::test {
namespace {

struct FakeHardware {
  uint32_t clock_us = UINT32_MAX - 20'000;
  uint32_t write_takes_us = 0;
  bool loop_open = false;
  int32_t feeds = 0;
  int32_t stores = 0;
  std::array<uint8_t, ZeroStore::kSize> eeprom{};
  std::vector<CanFrame> can_in;
  std::vector<uint8_t> last_link;

  uint32_t now_us() const { return clock_us; }
  bool stop_loop_open() const { return loop_open; }
  void write_can(const CanFrame& /*frame*/) { clock_us += write_takes_us; }
  static size_t read_link(uint8_t* /*bytes*/, size_t /*room*/) { return 0; }
  static size_t read_radio(uint8_t* /*bytes*/, size_t /*room*/) { return 0; }
  void write_link(Span<uint8_t> bytes) { last_link.assign(bytes.begin(), bytes.end()); }
  static void write_radio(Span<uint8_t> /*bytes*/) {}
  uint8_t load(size_t address) const { return eeprom[address]; }
  void feed_watchdog() { ++feeds; }

  bool read_can(uint8_t bus, CanFrame& frame) {
    if (can_in.empty() || can_in.back().bus != bus) return false;
    frame = can_in.back();
    can_in.pop_back();
    return true;
  }

  void store(size_t address, uint8_t byte) {
    eeprom[address] = byte;
    ++stores;
  }
};

struct PoweredBoard {
  FakeHardware hardware;
  std::unique_ptr<Board<FakeHardware>> board = std::make_unique<Board<FakeHardware>>(hardware, "test");

  void run(int32_t ms) {
    for (int32_t step = 0; step < 10 * ms; ++step) {
      board->poll();
      hardware.clock_us += 100;
    }
  }

  uint32_t telemetry(uint32_t field) const { return telemetry_field(span_of(hardware.last_link), field); }
};

TEST(the_board_ticks_and_feeds_its_watchdog_once_a_millisecond_through_the_wrap_of_its_clock) {
  PoweredBoard bench;
  bench.run(101);
  CHECK(bench.hardware.feeds == 101 && bench.telemetry(kTimeField) == 100 && bench.telemetry(kOverrunsField) == 0);
}

TEST(telemetry_has_the_worst_tick_and_counts_long_and_missed_ticks) {
  PoweredBoard bench;
  bench.hardware.write_takes_us = 300;
  bench.board->poll();
  bench.hardware.write_takes_us = 0;
  bench.run(20);
  CHECK(bench.telemetry(kWorstTickField) == 1200 && bench.telemetry(kOverrunsField) == 1);
  bench.hardware.clock_us += 5000;
  bench.run(20);
  CHECK(bench.telemetry(kOverrunsField) == 2);
}

TEST(an_open_stop_loop_is_a_pressed_button_but_a_spike_is_not) {
  for (const auto& [open_ms, stops] : {std::pair{2, false}, {3, true}}) {
    PoweredBoard bench;
    bench.run(11 - open_ms);
    bench.hardware.loop_open = true;
    bench.run(open_ms);
    CHECK((bench.telemetry(kButtonField) == 1) == stops);
  }
}

TEST(a_board_that_starts_with_its_stop_loop_cut_is_stopped_from_its_first_tick) {
  PoweredBoard bench;
  bench.hardware.loop_open = true;
  bench.run(1);
  CHECK(bench.telemetry(kButtonField) == 1);
}

TEST(changed_zeros_reach_the_eeprom_a_byte_a_tick_and_a_torn_record_reads_as_never_homed) {
  PoweredBoard bench;
  ZeroStore(bench.hardware.eeprom.data()).set(2, {Zero::kTrusted, 1.5F});
  bench.board = std::make_unique<Board<FakeHardware>>(bench.hardware, "test");
  bench.hardware.can_in.push_back(
      odrive::command(2, odrive::Message::kHeartbeat, 0, static_cast<uint32_t>(odrive::AxisState::kIndexSearch)));
  bench.run(1);
  CHECK(bench.hardware.stores == 1 && ZeroStore(bench.hardware.eeprom.data())[2].state == Zero::kNone);
  bench.run(100);
  CHECK(bench.hardware.stores <= 5 && ZeroStore(bench.hardware.eeprom.data())[2].state == Zero::kTurnsLost);
}

}  // namespace
}  // namespace gtg::test
