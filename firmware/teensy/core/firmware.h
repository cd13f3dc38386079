// All that a board needs: make one Firmware, and call tick() every millisecond.
#pragma once

#include "core/link/session.h"
#include "core/robot.h"

namespace gtg {

constexpr uint32_t kTickUs = 1000;
constexpr size_t kLinkBytesPerTick = 512;

struct Inputs {
  uint32_t now_us = 0;  // may wrap
  bool button_down = false;
  Span<CanFrame> can;
  Span<uint8_t> link;  // at most kLinkBytesPerTick, which bounds the work of a tick
  Span<uint8_t> radio;
  uint32_t last_tick_us = 0;  // from when the last tick was due until its work was done
};

struct Outputs {
  CanFrames can;
  LinkBytes link;
  RadioBytes radio;
};

class Firmware {
 public:
  // Both arguments must outlive this object. `storage` is ZeroStore::kSize bytes that the board keeps over a reset.
  Firmware(const char* board, uint8_t* storage) : board_(board), robot_(storage) {}

  // Not copyable, because its members hold references to each other.
  Firmware(const Firmware&) = delete;
  Firmware& operator=(const Firmware&) = delete;

  // The outputs are valid until the next tick.
  const Outputs& tick(const Inputs& inputs);

 private:
  int32_t advance_clock(const Inputs& inputs);
  void handle_frame();
  void answer_hello();
  void send_telemetry();

  const char* board_;
  Robot robot_;
  Session session_;
  FrameReader reader_;
  HostFrame frame_;
  Outputs outputs_;
  std::optional<uint32_t> last_us_;
  uint32_t time_ms_ = 0;
  uint32_t worst_tick_us_ = 0;
  uint32_t overruns_ = 0;
  Stopwatch since_telemetry_;
};

static_assert(sizeof(Firmware) < 200'000, "The core must leave most of the Teensy's fast RAM free");

}  // namespace gtg
