#pragma once

#include "core/config.h"
#include "core/run/knot.h"

namespace gtg {

// A ring buffer of the run's upcoming knots. It refuses any knot that the robot could not follow.
class KnotBuffer {
 public:
  static constexpr int32_t kCapacity = 1024;

  void begin(int32_t count);

  // Takes all of the batch or none of it.
  Refusal append(const Config& config, const KnotBatch& batch);

  // The robot has reached this knot, which makes room for more.
  void advance_to(int32_t knot) { reached_ = std::max(reached_, knot); }

  const Knot& operator[](int32_t knot) const { return ring_[slot(knot)]; }
  int32_t count() const { return count_; }
  int32_t received() const { return received_; }
  int32_t credit() const { return reached_ + kCapacity; }
  bool has_paint() const { return has_paint_; }

  // Whether all the knots before this one have arrived, or all the run's knots if it has fewer.
  bool holds_until(int32_t knot) const { return received_ >= std::min(knot, count_); }

 private:
  // A late acknowledgement from the Nano may refer to a knot that the robot has passed, so a few of those are kept.
  static constexpr size_t kSlots = kCapacity + 16;

  static size_t slot(int32_t knot) { return static_cast<size_t>(knot) % kSlots; }
  Refusal check(const Config& config, int32_t knot) const;

  std::array<Knot, kSlots> ring_{};
  int32_t count_ = 0;
  int32_t received_ = 0;
  int32_t reached_ = 0;
  bool has_paint_ = false;
};

}  // namespace gtg
