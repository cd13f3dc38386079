#pragma once

#include "core/config.h"

namespace gtg {

// Makes each winch a ratchet with a slipping clutch: it resists paying out, and never reels in past where it has been.
// It needs no position and no other winch, so it is what catches the carriage after any fault.
class WinchRatchet {
 public:
  explicit WinchRatchet(const Config& config) : config_(config) {}

  // Engages the ratchet at the present payout, with its spring already pulling with the torque `preload`.
  void engage(size_t winch, const CableReadings& cables, float preload = 0) {
    latched_[winch] = cables.payout[winch] - preload / stiffness();
  }

  // The torque of the ratchet's spring. The clutch slips at `share` times the middle torque.
  float spring_torque(size_t winch, const CableReadings& cables, float share = 1) {
    const float payout = cables.payout[winch];
    latched_[winch] = std::clamp(latched_[winch], payout - share * config_.middle_torque() / stiffness(), payout);
    return stiffness() * (payout - latched_[winch]);
  }

  // The damping gain, as torque for each m/s of cable speed.
  float damping() const { return 2 * kDampingRatio * kBandwidth * inertia(); }

  // `yield_to_search` makes the clutches slip early: an index search reels in up to a turn, with only a weak torque.
  PerWinch torques(const CableReadings& cables, bool yield_to_search = false) {
    const float share = yield_to_search ? kYieldingShare : 1;
    PerWinch torque{};
    for (size_t i = 0; i < kWinches; ++i) torque[i] = spring_torque(i, cables, share) + damping() * cables.rate[i];
    return torque;
  }

 private:
  static constexpr float kBandwidth = 40;  // rad/s
  static constexpr float kDampingRatio = 0.8F;
  static constexpr float kYieldingShare = 0.4F;

  // The torque that accelerates one winch and half of the carriage by 1 m/s^2.
  float inertia() const { return config_.drum_radius * (config_.winch_mass() + config_.mass / 2); }

  float stiffness() const { return kBandwidth * kBandwidth * inertia(); }

  const Config& config_;
  PerWinch latched_{};  // the payout at which each spring is relaxed
};

}  // namespace gtg
