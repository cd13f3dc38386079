#pragma once

#include "core/control/grip.h"

namespace gtg {

// Turns one drum slowly, with the light torque, until it has gone far enough or something stops it. Which way a cable
// stops it is which way that winch reels in.
class WinchProbe {
 public:
  static constexpr float kFurthest = 1;  // m

  WinchProbe(const Config& config, const Grip& grip) : config_(config), grip_(grip) {}

  // A positive distance is the way that the configuration calls reeling in.
  void begin(size_t winch, float distance, const Cables& cables) {
    winch_ = winch;
    direction_ = distance < 0 ? -1.0F : 1.0F;
    end_payout_ = cables.payout[winch] - distance;
    still_.restart();
    age_.restart();
  }

  // False once it is over.
  bool advance(const Cables& cables) {
    age_.tick();
    still_.tick();
    if (std::fabs(cables.rate[winch_]) > kStillSpeed) still_.restart();
    return direction_ * (cables.payout[winch_] - end_payout_) > 0 && still_.ms() < kStillMs && age_.ms() < kPatienceMs;
  }

  float torque(const Cables& cables) const {
    const float light = config_.light_torque();
    const float governor = std::max(grip_.damping(), light / kSpeed);
    return std::clamp(governor * (direction_ * kSpeed + cables.rate[winch_]), -light, light);
  }

  size_t winch() const { return winch_; }

 private:
  static constexpr float kSpeed = 0.2F;
  static constexpr float kStillSpeed = 0.015F;
  static constexpr int32_t kStillMs = 200;
  static constexpr int32_t kPatienceMs = 20'000;

  const Config& config_;
  const Grip& grip_;
  size_t winch_ = 0;
  float direction_ = 1;
  float end_payout_ = 0;
  Age still_;
  Age age_;
};

}  // namespace gtg
