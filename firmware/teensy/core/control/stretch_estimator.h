#pragma once

#include "core/quantities.h"

namespace gtg {

// Estimates how much the cables stretch, as a scale factor on the stretch that the configuration predicts.
//
// One weighted sum of the four lengths is unchanged by any motion of the carriage. It varies only by stretch, which
// follows the load, and by errors of geometry, which drift as the carriage travels. A Kalman filter tells them apart.
class StretchEstimator {
 public:
  StretchEstimator() = default;

  // For cables whose rigidity has been measured, with this standard deviation as a share of it.
  explicit StretchEstimator(float doubt) : most_variance_(doubt * doubt), variance_(doubt * doubt) {}

  float scale() const { return scale_; }

  // For when the carriage has moved unobserved, so that the geometry's error may be another.
  void doubt_drift() { drift_variance_ += kMaxInnovation * kMaxInnovation; }

  // Takes that sum of the configured stretches, that sum of the length errors, and the metres travelled in this tick.
  void observe(float expected, float measured, float travel) {
    if (!std::isfinite(expected + measured + travel)) return;
    // The low-pass filter removes the drums' oscillation against each other, which the plan does not predict.
    smooth(expected_, expected, kSmoothing);
    smooth(measured_, measured, kSmoothing);
    update(expected_, measured_, travel);
  }

 private:
  void update(float expected, float measured, float travel) {
    variance_ += kVarianceGrowth * kTick;
    drift_variance_ += kDriftVariance * travel;
    const float innovation = measured - scale_ * expected - drift_;
    const float scale_cross = variance_ * expected + covariance_;
    const float drift_cross = covariance_ * expected + drift_variance_;
    const float innovation_variance = scale_cross * expected + drift_cross + kReadingVariance;

    // An outlier, as from a slack cable or a slipping encoder, goes into the drift and leaves the scale alone.
    if (std::fabs(innovation) > kMaxInnovation + std::fabs(expected) * std::sqrt(std::max(variance_, 0.0F))) {
      drift_ += innovation;
      drift_variance_ += innovation * innovation;
      return;
    }
    scale_ = std::clamp(scale_ + scale_cross / innovation_variance * innovation, kMinScale, kMaxScale);
    drift_ += drift_cross / innovation_variance * innovation;
    variance_ = std::min(variance_ - scale_cross * scale_cross / innovation_variance, most_variance_);
    covariance_ -= scale_cross * drift_cross / innovation_variance;
    drift_variance_ -= drift_cross * drift_cross / innovation_variance;
  }

  static constexpr float kSmoothing = 0.1F;  // s
  static constexpr float kMinScale = 0.25F;
  static constexpr float kMaxScale = 4;
  static constexpr float kMaxInnovation = 0.005F;  // m

  static constexpr float kInitialVariance = 0.5F;   // of the scale
  static constexpr float kVarianceGrowth = 1e-4F;   // of the scale, in a second
  static constexpr float kDriftVariance = 3e-7F;    // m^2 for each metre travelled
  static constexpr float kReadingVariance = 4e-6F;  // m^2: friction makes errors of 0.2 mm that last some 100 ticks

  float expected_ = 0;
  float measured_ = 0;
  float scale_ = 1;
  float drift_ = 0;
  float most_variance_ = kInitialVariance;
  float variance_ = kInitialVariance;
  float covariance_ = 0;
  float drift_variance_ = kDriftVariance;
};

}  // namespace gtg
