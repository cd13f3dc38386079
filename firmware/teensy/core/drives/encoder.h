#pragma once

#include "core/quantities.h"

namespace gtg {

// Tracks the position and speed that one axis broadcasts, in turns and turns a second.
class Encoder {
 public:
  // Call before the tick's frames. It extrapolates at the last speed, in case this tick's frame is late or lost.
  void tick() {
    since_frame_.tick();
    jump_ = 0;
    restarted_ = false;
    if (!stale()) turns_ += speed_ * kTick;
  }

  void receive(float turns, float speed) {
    if (!within(turns, -kMaxPlausible, kMaxPlausible) || !within(speed, -kMaxPlausible, kMaxPlausible)) return;
    const float change = std::fabs(turns - turns_);
    if (stale()) {
      // A drive boots with a count of zero, and sends exactly that until it first closes its loop.
      restarted_ = heard_ ? std::fabs(turns) < kNearZero && change > 2 * kNearZero : turns == 0 && speed == 0;
    } else {
      // The drive's clock drifts against the Teensy's, so a frame may be a tick or two early or late.
      jump_ = std::max(jump_, change - 2 * kTick * std::fabs(speed_));
    }
    turns_ = turns;
    speed_ = speed;
    heard_ = true;
    since_frame_.restart();
  }

  float turns() const { return turns_; }
  float speed() const { return stale() ? 0 : speed_; }
  bool stale() const { return since_frame_.ms() > kStaleMs; }

  // In this tick: turns that the speed does not explain, and whether the count began again after a silence.
  float jump() const { return jump_; }
  bool restarted() const { return restarted_; }

 private:
  static constexpr int32_t kStaleMs = 10;
  static constexpr float kMaxPlausible = 1e5F;
  static constexpr float kNearZero = 0.02F;

  float turns_ = 0;
  float speed_ = 0;
  float jump_ = 0;
  bool restarted_ = false;
  bool heard_ = false;
  Stopwatch since_frame_;
};

}  // namespace gtg
