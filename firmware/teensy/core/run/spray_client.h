#pragma once

#include <optional>

#include "core/bytes.h"
#include "core/quantities.h"
#include "spray_frame.h"

namespace gtg {

using RadioBytes = BoundedList<uint8_t, kSprayFrameSize>;

// What the can should do in this tick.
struct SprayOrder {
  // For how long the can may stay open without a further order; zero to close it.
  int32_t lease_ms = 0;
  // While open: for how long it has been open, and the knot at which paint stops landing if this lease is the last.
  int32_t open_ms = 0;
  int32_t until_knot = 0;
  // While closed: the time to the next opening, or zero if none is in view.
  int32_t opens_in_ms = 0;
};

// The Nano's answer to an order to be open.
struct SprayReceipt {
  int32_t until_knot = 0;
  // False if the can opened late, or has closed in between.
  bool unbroken = false;
};

// The Teensy's end of the radio: repeats the order, and matches acknowledgements to what was sent.
class SprayClient {
 public:
  // With no acknowledgement for this long the actuator counts as lost. An ordinary lease lasts as long.
  static constexpr int32_t kDeadManMs = 50;
  // A frame takes 4.2 ms at 9,600 baud.
  static constexpr int32_t kFrameMs = 5;

  void tick();
  std::optional<SprayReceipt> receive(uint8_t byte);
  void send(const SprayOrder& order, RadioBytes& radio);

  int32_t silence_ms() const { return silence_.ms(); }
  bool alive() const { return silence_.ms() < kDeadManMs; }

 private:
  bool is_due(const SprayOrder& order) const;

  SprayFrameReader reader_{SprayFrameKind::kAcknowledgement};
  std::array<std::optional<SprayOrder>, kSpraySequences> unanswered_{};
  uint8_t sequence_ = 0;
  bool sent_open_ = false;
  Stopwatch since_sent_;
  Stopwatch silence_;
};

}  // namespace gtg
