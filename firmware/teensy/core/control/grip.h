#pragma once

#include "core/config.h"

namespace gtg {

// Makes each winch a ratchet with a slipping clutch: it resists paying out, and never reels in past where it has been.
// It needs no position and no other winch, so it is what catches the carriage after any fault.
class Grip {
 public:
  explicit Grip(const Config& config) : config_(config) {}

  // Takes hold at the present length, with the spring already pulling by `preload`.
  void reset(size_t winch, const Cables& cables, float preload = 0) {
    held_[winch] = cables.payout[winch] - preload / stiffness();
  }

  // The spring's part of the torque. The clutch slips at `share` of the middle torque.
  float pull(size_t winch, const Cables& cables, float share = 1) {
    const float payout = cables.payout[winch];
    held_[winch] = std::clamp(held_[winch], payout - share * config_.middle_torque() / stiffness(), payout);
    return stiffness() * (payout - held_[winch]);
  }

  // Torque for each m/s of cable.
  float damping() const { return 2 * kDampingRatio * kBandwidth * load(); }

  // A drive that searches for its index reels in up to a turn, and is too weak to do so against the full grip.
  PerWinch torques(const Cables& cables, bool yield_to_search = false) {
    const float share = yield_to_search ? kYieldingShare : 1;
    PerWinch torque{};
    for (size_t i = 0; i < kWinches; ++i) torque[i] = pull(i, cables, share) + damping() * cables.rate[i];
    return torque;
  }

 private:
  static constexpr float kBandwidth = 40;  // rad/s
  static constexpr float kDampingRatio = 0.8F;
  static constexpr float kYieldingShare = 0.4F;

  // Torque for each m/s^2 of a winch with its share of the carriage.
  float load() const { return config_.drum_radius * (config_.winch_mass() + config_.mass / 2); }

  float stiffness() const { return kBandwidth * kBandwidth * load(); }

  const Config& config_;
  PerWinch held_{};
};

}  // namespace gtg
