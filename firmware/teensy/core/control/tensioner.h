#pragma once

#include "core/control/winch_ratchet.h"

namespace gtg {

// Takes up slack without knowing the position: a light, speed-limited pull until all four drums stand still, and only
// then the final torque. The ratchets stay engaged, so that no winch drags the carriage by unwinding another's cable.
class Tensioner {
 public:
  Tensioner(const Config& config, WinchRatchet& ratchet) : config_(config), ratchet_(ratchet) {}

  // `pull` is the torque that the winches already pull with, from which the ramp starts.
  void begin(float final_torque, float pull, const CableReadings& cables);
  void advance(const CableReadings& cables);
  PerWinch torques(const CableReadings& cables);

  bool taut() const { return stage_ == Stage::kTaut; }
  float pull() const { return pull_; }

  // Raised when a winch has reeled in more slack than the frame can hold, or the drums never come to rest.
  Alarm alarm(const CableReadings& cables) const;

 private:
  enum class Stage : uint8_t { kTakingUp, kTightening, kTaut };

  const Config& config_;
  WinchRatchet& ratchet_;
  Stage stage_ = Stage::kTakingUp;
  float final_torque_ = 0;
  float pull_ = 0;
  PerWinch payout_at_rest_{};
  Stopwatch since_motion_;
  Stopwatch since_start_;
};

}  // namespace gtg
