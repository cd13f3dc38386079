// What a board does around the core, apart from touching its registers. main.cpp supplies the Teensy's Hardware:
//
//   uint32_t now_us();                                 wraps
//   bool stop_loop_open();                             the e-stop is pressed, or its wire is cut
//   bool read_can(uint8_t bus, CanFrame&);             false when no frame is waiting
//   void write_can(const CanFrame&);
//   size_t read_link(uint8_t*, size_t room);           and read_radio
//   void write_link(Span<uint8_t>);                    and write_radio; all of it or none
//   uint8_t load(size_t address);                      and store(address, byte)
//   void feed_watchdog();
//
// Only store() may block.
#pragma once

#include "core/firmware.h"

namespace gtg {

template <typename Hardware>
class Board {
 public:
  Board(Hardware& hardware, const char* name)
      : hardware_(hardware),
        stored_(load()),
        zeros_(stored_),
        firmware_(name, zeros_.data()),
        due_us_(hardware.now_us()) {}

  // Call in a tight loop: a CAN controller buffers only six frames.
  void poll() {
    collect_can();
    const uint32_t late_us = hardware_.now_us() - due_us_;
    if (static_cast<int32_t>(late_us) < 0) return;
    // Ticks stay on a fixed 1 ms grid. Missed ticks are skipped, not run late.
    due_us_ += late_us - late_us % kTickUs;
    tick();
    save_a_byte();
    hardware_.feed_watchdog();
    last_tick_us_ = hardware_.now_us() - due_us_;
    due_us_ += kTickUs;
  }

 private:
  using Record = std::array<uint8_t, ZeroStore::kSize>;

  static constexpr uint8_t kBuses = 2;
  static constexpr size_t kFramesPerPoll = 8;
  // The e-stop loop must stay open for this long to count. Electrical noise from the motors is shorter.
  static constexpr int32_t kDebounceMs = 3;

  Record load() {
    Record record{};
    for (size_t address = 0; address < record.size(); ++address) record[address] = hardware_.load(address);
    return record;
  }

  void collect_can() {
    CanFrame frame;
    for (uint8_t bus = 0; bus < kBuses; ++bus) {
      for (size_t n = 0; n < kFramesPerPoll && hardware_.read_can(bus, frame); ++n) can_.add(frame);
    }
  }

  void tick() {
    stop_loop_open_.tick();
    if (!hardware_.stop_loop_open()) stop_loop_open_.restart();
    const Span<uint8_t> link{link_.data(), hardware_.read_link(link_.data(), link_.size())};
    const Span<uint8_t> radio{radio_.data(), hardware_.read_radio(radio_.data(), radio_.size())};
    const Outputs& outputs =
        firmware_.tick({due_us_, stop_loop_open_.ms() >= kDebounceMs, can_.span(), link, radio, last_tick_us_});
    can_.clear();
    for (const CanFrame& frame : outputs.can) hardware_.write_can(frame);
    if (outputs.radio.size() > 0) hardware_.write_radio(outputs.radio.span());
    if (outputs.link.size() > 0) hardware_.write_link(outputs.link.span());
  }

  // Writing a whole record in one tick would trip the drives' watchdogs. A half-written record fails its checksum.
  void save_a_byte() {
    const auto [old_byte, new_byte] = std::mismatch(stored_.begin(), stored_.end(), zeros_.begin());
    if (old_byte == stored_.end()) return;
    *old_byte = *new_byte;
    hardware_.store(static_cast<size_t>(old_byte - stored_.begin()), *new_byte);
  }

  Hardware& hardware_;
  Record stored_;
  Record zeros_;
  Firmware firmware_;
  uint32_t due_us_;
  uint32_t last_tick_us_ = 0;
  Stopwatch stop_loop_open_;
  BoundedList<CanFrame, 32> can_;
  std::array<uint8_t, kLinkBytesPerTick> link_{};
  std::array<uint8_t, 16> radio_{};
};

}  // namespace gtg
