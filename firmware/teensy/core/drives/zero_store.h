#pragma once

#include "core/link/messages.h"

namespace gtg {

// One winch's zero, as homing finds it. The drum's uncalibrated reading is `offset + payout_per_turn * turns`.
struct StoredZero {
  Zero state = Zero::kNone;
  float offset = 0;
  // A zero is valid only while Config::geometry_checksum() is the same as when it was taken.
  uint32_t geometry_checksum = 0;
  // The cable's length when the zero was taken. The zero allows for the stretch of this much cable only.
  float homed_length = 0;
};

// Keeps the zeros in storage that outlives a reset. A damaged record, or one of another format, reads as never homed.
class ZeroStore {
 public:
  static constexpr size_t kSize = 72;

  // `storage` has at least kSize bytes, and must outlive this object.
  explicit ZeroStore(uint8_t* storage);

  const StoredZero& operator[](size_t winch) const { return zeros_[winch]; }
  void set(size_t winch, const StoredZero& zero);

 private:
  uint8_t* storage_;
  std::array<StoredZero, kWinches> zeros_{};
};

}  // namespace gtg
