#pragma once

#include "core/config.h"
#include "core/run/knot.h"

namespace gtg {

// The window of a run's knots that the Teensy holds. Only knots that can be followed get in.
class KnotBuffer {
 public:
  static constexpr int32_t kCapacity = 1024;

  void begin(int32_t count);

  // Takes all of the batch or none of it.
  Refusal append(const Config& config, const KnotBatch& batch);

  // The robot has reached this knot, which makes room for more.
  void reach(int32_t knot) { reached_ = std::max(reached_, knot); }

  const Knot& operator[](int32_t knot) const { return ring_[slot(knot)]; }
  int32_t count() const { return count_; }
  int32_t received() const { return received_; }
  int32_t credit() const { return reached_ + kCapacity; }
  bool has_paint() const { return has_paint_; }

  // Whether the knots before this one, or else all the run's, have come.
  bool holds_until(int32_t knot) const { return received_ >= std::min(knot, count_); }

 private:
  // The account of paint may trail the robot by a late acknowledgement, so a few passed knots are kept.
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
