#pragma once

#include "core/quantities.h"

namespace gtg {

// Learns how stretchy the cables are, as a multiple of what the configuration says.
//
// One combination of the four lengths is changed by no motion of the carriage. What is left in it is stretch, which
// follows the load, and an error of geometry, which drifts as the carriage travels. A Kalman filter tells them apart.
class StretchGauge {
 public:
  float multiple() const { return multiple_; }

  // In that combination: the configured stretch, and what the lengths show.
  void observe(float expected, float seen, float travel) {
    if (!std::isfinite(expected + seen + travel)) return;
    // The drums ring against each other, and that is in no plan.
    expected_ += (kTick / kSmoothing) * (expected - expected_);
    seen_ += (kTick / kSmoothing) * (seen - seen_);
    update(expected_, seen_, travel);
  }

 private:
  void update(float expected, float seen, float travel) {
    variance_ += kAgeing * kTick;
    drift_variance_ += kDrift * travel;
    const float surprise = seen - multiple_ * expected - drift_;
    const float by_multiple = variance_ * expected + covariance_;
    const float by_drift = covariance_ * expected + drift_variance_;
    const float total = by_multiple * expected + by_drift + kNoise;

    // A slack cable or a slipping encoder must teach nothing.
    if (std::fabs(surprise) > kLargestSurprise + std::fabs(expected) * std::sqrt(std::max(variance_, 0.0F))) {
      drift_ += surprise;
      drift_variance_ += surprise * surprise;
      return;
    }
    multiple_ = std::clamp(multiple_ + by_multiple / total * surprise, kLeast, kMost);
    drift_ += by_drift / total * surprise;
    variance_ = std::min(variance_ - by_multiple * by_multiple / total, kDoubt);
    covariance_ -= by_multiple * by_drift / total;
    drift_variance_ -= by_drift * by_drift / total;
  }

  static constexpr float kSmoothing = 0.1F;  // s
  static constexpr float kLeast = 0.25F;
  static constexpr float kMost = 4;
  static constexpr float kLargestSurprise = 0.005F;  // m

  // Variances: of the multiple at first, and its growth in a second; of the drift, for each metre travelled; and of a
  // reading, which is 0.2 mm of friction that lasts some 100 ticks.
  static constexpr float kDoubt = 0.5F;
  static constexpr float kAgeing = 1e-4F;
  static constexpr float kDrift = 3e-7F;
  static constexpr float kNoise = 4e-6F;

  float expected_ = 0;
  float seen_ = 0;
  float multiple_ = 1;
  float drift_ = 0;
  float variance_ = kDoubt;
  float covariance_ = 0;
  float drift_variance_ = kDrift;
};

}  // namespace gtg
