// The frames on the radio between the Teensy and the Nano. The Nano's compiler has C++11 and no C++ library.
//
// Four bytes, of which only the first has its top bit set: 5 bits of sequence, 9 of milliseconds and 14 of checksum.
#pragma once

#include <stdint.h>  // NOLINT(modernize-deprecated-headers): avr-gcc has no <cstdint>

namespace gtg {

constexpr uint8_t kSprayFrameSize = 4;
constexpr uint8_t kSpraySequences = 32;
constexpr uint16_t kSprayMaxMs = 511;

// Each direction seeds its checksum differently, so that an echo is never taken for an answer.
enum class SprayFrameKind : uint16_t { kCommand = 0xFFFF, kAcknowledgement = 0x1D0F };

struct SprayFrame {
  uint8_t sequence;
  // In a command, the lease: stay open for this long from now, or close if it is zero.
  // In an acknowledgement, for how long the can has been open without a break.
  uint16_t ms;
};

// The low 14 bits of a CRC-16/CCITT.
inline uint16_t spray_checksum(SprayFrameKind kind, uint16_t payload) {
  auto crc = static_cast<uint16_t>(static_cast<uint16_t>(kind) ^ payload);
  for (uint8_t bit = 0; bit < 16; ++bit) {
    crc = static_cast<uint16_t>((crc & 0x8000U) != 0 ? (crc * 2U) ^ 0x1021U : crc * 2U);
  }
  return crc & 0x3FFFU;
}

inline void write_spray_frame(SprayFrameKind kind, SprayFrame frame, uint8_t* bytes) {
  const auto payload = static_cast<uint16_t>(frame.sequence * (kSprayMaxMs + 1U) + frame.ms);
  const uint16_t checksum = spray_checksum(kind, payload);
  bytes[0] = static_cast<uint8_t>(0x80U | payload / 128U);
  bytes[1] = static_cast<uint8_t>(payload % 128U);
  bytes[2] = static_cast<uint8_t>(checksum / 128U);
  bytes[3] = static_cast<uint8_t>(checksum % 128U);
}

class SprayFrameReader {
 public:
  explicit SprayFrameReader(SprayFrameKind kind) : kind_(kind) {}

  // True when this byte completes a frame with a correct checksum.
  bool read(uint8_t byte, SprayFrame& frame) {
    if (byte >= 0x80U) {
      bits_ = 0;
      missing_ = kSprayFrameSize;
    }
    if (missing_ == 0) return false;
    bits_ = bits_ << 7U | (byte & 0x7FU);
    if (--missing_ > 0) return false;
    const auto payload = static_cast<uint16_t>(bits_ >> 14U);
    if ((bits_ & 0x3FFFU) != spray_checksum(kind_, payload)) return false;
    frame.sequence = static_cast<uint8_t>(payload / (kSprayMaxMs + 1U));
    frame.ms = payload & kSprayMaxMs;
    return true;
  }

 private:
  SprayFrameKind kind_;
  uint32_t bits_ = 0;
  uint8_t missing_ = 0;
};

}  // namespace gtg
