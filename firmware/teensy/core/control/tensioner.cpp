#include "core/control/tensioner.h"

namespace gtg {
namespace {

constexpr float kReelSpeed = 0.3F;
constexpr float kStillSpeed = 0.015F;
constexpr int32_t kStillMs = 150;
// The time in which the pull could rise from nothing to the middle torque.
constexpr float kRiseTime = 0.4F;
constexpr float kPatience = 10;  // s

}  // namespace

void Tensioner::begin(float final_torque, float pull, const Cables& cables) {
  stage_ = Stage::kTakingUp;
  final_torque_ = std::max(final_torque, config_.light_torque());
  pull_ = pull;
  payout_at_rest_ = cables.payout;
  still_.restart();
  age_.restart();
}

void Tensioner::advance(const Cables& cables) {
  const float wanted = stage_ == Stage::kTakingUp ? config_.light_torque() : final_torque_;
  const float step = config_.middle_torque() * kTick / kRiseTime;
  pull_ = std::clamp(wanted, pull_ - step, pull_ + step);

  age_.tick();
  still_.tick();
  if (pull_ != wanted || std::fabs(cables.rate[largest_magnitude(cables.rate)]) > kStillSpeed) still_.restart();
  if (still_.ms() < kStillMs) return;
  payout_at_rest_ = cables.payout;
  stage_ = pull_ == final_torque_ ? Stage::kTaut : Stage::kTightening;
}

PerWinch Tensioner::torques(const Cables& cables) {
  PerWinch torque{};
  for (size_t i = 0; i < kWinches; ++i) {
    const float rate = cables.rate[i];
    // The whole pull at rest, and none at the reeling speed.
    const float governor = std::max(grip_.damping(), pull_ / kReelSpeed);
    const float reeling = std::min(pull_, governor * (kReelSpeed + rate));
    torque[i] = reeling + grip_.pull(i, cables) + grip_.damping() * std::max(rate, 0.0F);
  }
  return torque;
}

Alarm Tensioner::alarm(const Cables& cables) const {
  PerWinch reeled{};
  for (size_t i = 0; i < kWinches; ++i) reeled[i] = std::max(payout_at_rest_[i] - cables.payout[i], 0.0F);
  const size_t furthest = largest_magnitude(reeled);
  const float allowed_time = kPatience + config_.diagonal() / (kReelSpeed / 2);
  const bool overdue = !taut() && static_cast<float>(age_.ms()) * kTick > allowed_time;
  return overdue || reeled[furthest] > config_.diagonal() ? Alarm::at(Fault::kNoTension, furthest) : Alarm{};
}

}  // namespace gtg
