#include "core/control/tensioner.h"

namespace gtg {
namespace {

constexpr float kReelSpeed = 0.3F;     // m/s
constexpr float kStillSpeed = 0.015F;  // m/s
constexpr int32_t kStillMs = 150;
// Limits the pull's rate of change: the seconds that it takes from zero to the middle torque.
constexpr float kRiseTime = 0.4F;
constexpr float kBaseTimeout = 10;  // s

}  // namespace

void Tensioner::begin(float final_torque, float pull, const CableReadings& cables) {
  stage_ = Stage::kTakingUp;
  final_torque_ = std::max(final_torque, config_.light_torque());
  pull_ = pull;
  payout_at_rest_ = cables.payout;
  since_motion_.restart();
  since_start_.restart();
}

void Tensioner::advance(const CableReadings& cables) {
  const float wanted = stage_ == Stage::kTakingUp ? config_.light_torque() : final_torque_;
  const float step = config_.middle_torque() * kTick / kRiseTime;
  pull_ = std::clamp(wanted, pull_ - step, pull_ + step);

  since_start_.tick();
  since_motion_.tick();
  if (pull_ != wanted || std::fabs(cables.rate[largest_magnitude(cables.rate)]) > kStillSpeed) since_motion_.restart();
  if (since_motion_.ms() < kStillMs) return;
  payout_at_rest_ = cables.payout;
  stage_ = pull_ == final_torque_ ? Stage::kTaut : Stage::kTightening;
}

PerWinch Tensioner::torques(const CableReadings& cables) {
  PerWinch torque{};
  for (size_t i = 0; i < kWinches; ++i) {
    const float rate = cables.rate[i];
    // Limits the speed: the winch gives the whole pull at rest, and none once it reels in at kReelSpeed.
    const float speed_gain = std::max(ratchet_.damping(), pull_ / kReelSpeed);
    const float reeling = std::min(pull_, speed_gain * (kReelSpeed + rate));
    torque[i] = reeling + ratchet_.spring_torque(i, cables) + ratchet_.damping() * std::max(rate, 0.0F);
  }
  return torque;
}

Alarm Tensioner::alarm(const CableReadings& cables) const {
  PerWinch reeled{};
  for (size_t i = 0; i < kWinches; ++i) reeled[i] = std::max(payout_at_rest_[i] - cables.payout[i], 0.0F);
  const size_t furthest = largest_magnitude(reeled);
  const float allowed_time = kBaseTimeout + config_.diagonal() / (kReelSpeed / 2);
  const bool overdue = !taut() && static_cast<float>(since_start_.ms()) * kTick > allowed_time;
  return overdue || reeled[furthest] > config_.diagonal() ? Alarm::at(Fault::kNoTension, furthest) : Alarm{};
}

}  // namespace gtg
