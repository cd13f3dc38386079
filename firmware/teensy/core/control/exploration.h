#pragma once

#include "core/control/hold_law.h"

namespace gtg {

// The state of a survey, in which the host moves a robot whose true geometry is not known yet: see Explore in
// link.proto.
class Exploration {
 public:
  // The pull starts from these torques, which the winches have now.
  explicit Exploration(const PerWinch& torque) : preferred_(dot(torque, {0.25F, 0.25F, 0.25F, 0.25F})) {}

  static bool in_range(const Config& config, const Explore& order) {
    return std::isfinite(norm(order.target)) && within(order.speed, 0.001F, kMaxSpeed) &&
           within(order.acceleration, 0.01F, kMaxAcceleration) && within(order.torque, 0, config.clamp_max) &&
           within(order.least_torque, 0, order.torque) && within(order.misfit, 0, config.diagonal()) &&
           absent_or_within(order.friction, 0, config.clamp_max);
  }

  void follow(const Explore& order) { order_ = order; }

  void advance(int32_t ms) {
    const float step = kTorqueRate * kTick * static_cast<float>(ms);
    preferred_ = std::clamp(order_.torque, preferred_ - step, preferred_ + step);
  }

  Pull pull() const { return {preferred_, std::min(order_.least_torque, preferred_)}; }
  float allowed_misfit() const { return order_.misfit; }
  const OptionalPerWinch& friction() const { return order_.friction; }

 private:
  static constexpr float kMaxSpeed = 3;          // m/s
  static constexpr float kMaxAcceleration = 20;  // m/s^2
  static constexpr float kTorqueRate = 0.5F;     // N m/s

  Explore order_;
  float preferred_;
};

}  // namespace gtg
