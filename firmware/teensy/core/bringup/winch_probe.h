#pragma once

#include "core/control/learnt_model.h"
#include "core/control/winch_ratchet.h"

namespace gtg {

// Turns one drum slowly, with a light torque, until it has covered a distance or stalls. This finds a winch's
// direction: the drum stalls against its cable when it turns the way that reels in.
class WinchProbe {
 public:
  static constexpr float kMaxDistance = 1;  // m

  WinchProbe(const LearntModel& model, const WinchRatchet& ratchet) : model_(model), ratchet_(ratchet) {}

  // A positive distance is the way that the configuration calls reeling in.
  void begin(size_t winch, float distance, const CableReadings& cables) {
    winch_ = winch;
    direction_ = distance < 0 ? -1.0F : 1.0F;
    end_payout_ = cables.payout[winch] - distance;
    since_motion_.restart();
    since_start_.restart();
  }

  // Returns false once the drum has covered the distance, has stalled, or has run out of time.
  bool advance(const CableReadings& cables) {
    since_start_.tick();
    since_motion_.tick();
    if (std::fabs(cables.rate[winch_]) > kStillSpeed) since_motion_.restart();
    return direction_ * (cables.payout[winch_] - end_payout_) > 0 && since_motion_.ms() < kStillMs &&
           since_start_.ms() < kTimeoutMs;
  }

  float torque(const CableReadings& cables) const {
    const float light = model_.light_torque();
    const float speed_gain = std::max(ratchet_.damping(), light / kSpeed);
    return std::clamp(speed_gain * (direction_ * kSpeed + cables.rate[winch_]), -light, light);
  }

  size_t winch() const { return winch_; }

 private:
  static constexpr float kSpeed = 0.2F;         // m/s
  static constexpr float kStillSpeed = 0.015F;  // m/s
  static constexpr int32_t kStillMs = 200;
  static constexpr int32_t kTimeoutMs = 20'000;

  const LearntModel& model_;
  const WinchRatchet& ratchet_;
  size_t winch_ = 0;
  float direction_ = 1;
  float end_payout_ = 0;
  Stopwatch since_motion_;
  Stopwatch since_start_;
};

}  // namespace gtg
