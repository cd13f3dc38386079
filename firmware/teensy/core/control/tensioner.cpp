#include "core/control/tensioner.h"

namespace gtg {
namespace {

constexpr float kReelSpeed = 0.3F;     // m/s
constexpr float kStillSpeed = 0.015F;  // m/s
constexpr int32_t kStillMs = 150;
// Limits the pull's rate of change: the seconds that it takes from zero to the middle torque.
constexpr float kRiseTime = 0.4F;
constexpr float kBaseTimeout = 10;  // s

// The shaking is too quick for the drums to follow. It ends once none has crept further than this in one check's time.
constexpr int32_t kShakeMs = 40;
constexpr int32_t kCheckMs = 5 * kShakeMs;
constexpr float kCreep = 0.0002F;  // m
constexpr int32_t kLongestShakingMs = 4000;

}  // namespace

void Tensioner::begin(float final_torque, float pull, const CableReadings& cables) {
  stage_ = Stage::kTakingUp;
  light_torque_ = model_.light_torque();
  final_torque_ = std::max(final_torque, light_torque_);
  pull_ = pull;
  payout_at_rest_ = cables.payout;
  since_motion_.restart();
  since_start_.restart();
}

void Tensioner::advance(const CableReadings& cables) {
  if (stage_ == Stage::kShaking) return shake(cables);
  const float wanted = stage_ == Stage::kTakingUp ? light_torque_ : final_torque_;
  const float step = config_.middle_torque() * kTick / kRiseTime;
  pull_ = std::clamp(wanted, pull_ - step, pull_ + step);

  since_start_.tick();
  since_motion_.tick();
  if (pull_ != wanted || std::fabs(cables.rate[largest_magnitude(cables.rate)]) > kStillSpeed) since_motion_.restart();
  if (since_motion_.ms() < kStillMs) return;
  payout_at_rest_ = cables.payout;
  if (pull_ != final_torque_) {
    stage_ = Stage::kTightening;
  } else if (!taut()) {
    stage_ = final_torque_ > light_torque_ ? Stage::kShaking : Stage::kTaut;
    since_shaking_.restart();
  }
}

void Tensioner::shake(const CableReadings& cables) {
  since_shaking_.tick();
  if (since_shaking_.ms() % kCheckMs != 0) return;
  PerWinch crept{};
  for (size_t i = 0; i < kWinches; ++i) crept[i] = cables.payout[i] - payout_at_rest_[i];
  payout_at_rest_ = cables.payout;
  if (std::fabs(crept[largest_magnitude(crept)]) < kCreep || since_shaking_.ms() >= kLongestShakingMs) {
    stage_ = Stage::kTaut;
  }
}

PerWinch Tensioner::torques(const CableReadings& cables) {
  PerWinch torque{};
  for (size_t i = 0; i < kWinches; ++i) {
    const float rate = cables.rate[i];
    // Limits the speed: the winch gives the whole pull at rest, and none once it reels in at kReelSpeed.
    const float speed_gain = std::max(ratchet_.damping(), pull_ / kReelSpeed);
    const float reeling = std::min(pull_, speed_gain * (kReelSpeed + rate));
    torque[i] = reeling + ratchet_.spring_torque(i, cables) + ratchet_.damping() * std::max(rate, 0.0F);
    if (stage_ == Stage::kShaking) {
      torque[i] += model_.loss(i, since_shaking_.ms() % kShakeMs < kShakeMs / 2 ? kStillSpeed : -kStillSpeed);
    }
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
