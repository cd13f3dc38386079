#pragma once

#include "spray_frame.h"

namespace gtg {

// From 0 to 180 degrees. Either may be the larger.
struct ServoAngles {
  uint8_t closed;
  uint8_t open;
};

// The Nano's logic. The can starts closed, and is open only while a lease from the Teensy lasts.
class SprayActuator {
 public:
  explicit SprayActuator(ServoAngles angles) : angles_(angles) {}

  // Takes a byte from the radio. True when `answer` has been filled with kSprayFrameSize bytes to send back.
  bool receive(uint8_t byte, uint32_t now_ms, uint8_t* answer) {
    SprayFrame command{};
    if (!reader_.read(byte, command)) return false;
    // A renewal that arrives in the millisecond in which the lease runs out does not count as the can having closed.
    if (lease_ms_ == 0 || now_ms - leased_at_ms_ > lease_ms_) opened_at_ms_ = now_ms;
    leased_at_ms_ = now_ms;
    lease_ms_ = command.ms;
    const uint32_t open_ms = lease_ms_ == 0 ? 0 : now_ms - opened_at_ms_;
    const uint16_t reported_ms = open_ms < kSprayMaxMs ? static_cast<uint16_t>(open_ms) : kSprayMaxMs;
    write_spray_frame(SprayFrameKind::kAcknowledgement, {command.sequence, reported_ms}, answer);
    return true;
  }

  // Where the servo should be, in degrees. An expired lease is cleared, so that a wrap of the clock cannot revive it.
  uint8_t angle(uint32_t now_ms) {
    if (now_ms - leased_at_ms_ >= lease_ms_) lease_ms_ = 0;
    return lease_ms_ > 0 ? angles_.open : angles_.closed;
  }

 private:
  ServoAngles angles_;
  SprayFrameReader reader_{SprayFrameKind::kCommand};
  uint32_t opened_at_ms_ = 0;
  uint32_t leased_at_ms_ = 0;
  uint16_t lease_ms_ = 0;
};

}  // namespace gtg
