#pragma once

#include "core/control/learnt_model.h"
#include "core/control/winch_ratchet.h"

namespace gtg {

// Takes up slack without knowing the position: a light, speed-limited pull until all four drums stand still, and only
// then the final torque. The ratchets stay engaged, so that no winch drags the carriage by unwinding another's cable.
//
// A drum stalls while its friction still holds back a part of the torque, and homing would take the missing stretch for
// length. So a pull that is firmer than the light one ends by shaking each drum free, with as much as its friction.
class Tensioner {
 public:
  Tensioner(const Config& config, const LearntModel& model, WinchRatchet& ratchet)
      : config_(config), model_(model), ratchet_(ratchet) {}

  // `pull` is the torque that the winches already pull with, from which the ramp starts.
  void begin(float final_torque, float pull, const CableReadings& cables);
  void advance(const CableReadings& cables);
  PerWinch torques(const CableReadings& cables);

  bool taut() const { return stage_ == Stage::kTaut; }
  float pull() const { return pull_; }

  // Raised when a winch has reeled in more slack than the frame can hold, or the drums never come to rest.
  Alarm alarm(const CableReadings& cables) const;

 private:
  enum class Stage : uint8_t { kTakingUp, kTightening, kShaking, kTaut };

  void shake(const CableReadings& cables);

  const Config& config_;
  const LearntModel& model_;
  WinchRatchet& ratchet_;
  Stage stage_ = Stage::kTakingUp;
  float light_torque_ = 0;
  float final_torque_ = 0;
  float pull_ = 0;
  PerWinch payout_at_rest_{};
  Stopwatch since_motion_;
  Stopwatch since_start_;
  Stopwatch since_shaking_;
};

}  // namespace gtg
