#pragma once

#include "core/control/grip.h"

namespace gtg {

// Takes up slack without knowing the position: a light, speed-limited pull until all four drums stand still, and only
// then the final one. The grip stays on throughout, so that no cable drags the carriage by unwinding another.
class Tensioner {
 public:
  Tensioner(const Config& config, Grip& grip) : config_(config), grip_(grip) {}

  // `pull` is what the winches pull with already.
  void begin(float final_torque, float pull, const Cables& cables);
  void advance(const Cables& cables);
  PerWinch torques(const Cables& cables);

  bool taut() const { return stage_ == Stage::kTaut; }
  float pull() const { return pull_; }

  // Raised when a winch has reeled in more slack than the frame can hold, or the drums never come to rest.
  Alarm alarm(const Cables& cables) const;

 private:
  enum class Stage : uint8_t { kTakingUp, kTightening, kTaut };

  const Config& config_;
  Grip& grip_;
  Stage stage_ = Stage::kTakingUp;
  float final_torque_ = 0;
  float pull_ = 0;
  PerWinch payout_at_rest_{};
  Age still_;
  Age age_;
};

}  // namespace gtg
