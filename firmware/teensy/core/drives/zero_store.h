#pragma once

#include "core/link/messages.h"

namespace gtg {

// One winch's zero: its drum reads `offset + payout_per_turn * turns`.
struct StoredZero {
  Zero state = Zero::kNone;
  float offset = 0;
  // A zero is good only for the Config::geometry that it was taken with.
  uint32_t geometry = 0;
  // The cable's length when the zero was taken. What has been paid out since has stretched as well.
  float homed_length = 0;
};

// Keeps the zeros in storage that outlives a reset. A blank, torn or damaged record reads as never homed.
class ZeroStore {
 public:
  static constexpr size_t kSize = 72;

  // `storage` has at least kSize bytes, and outlives this.
  explicit ZeroStore(uint8_t* storage);

  const StoredZero& operator[](size_t winch) const { return zeros_[winch]; }
  void set(size_t winch, const StoredZero& zero);

 private:
  uint8_t* storage_;
  std::array<StoredZero, kWinches> zeros_{};
};

}  // namespace gtg
