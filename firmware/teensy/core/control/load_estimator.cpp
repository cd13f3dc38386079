#include "core/control/load_estimator.h"

namespace gtg {
namespace {

// Standard deviations of the configured values. Those in N m are shares of the middle torque, and the mass's of itself.
struct Doubts {
  float common_friction;
  float own_friction;
  float viscous;
  float inertia;
  float mass;
};
constexpr Doubts kAsDrawn{0.12F, 0.04F, 0.04F, 0.7F, 0.3F};
constexpr Doubts kAsMeasured{0.03F, 0.015F, 0.03F, 0.05F, 0.1F};

// In this many seconds of motion an unknown may drift by all of its first doubt, as friction does in a warming winch.
constexpr float kDriftTime = 300;
// The forces are filtered, so about this many observations in a row share one error.
constexpr float kCorrelatedTicks = 60;
// A residual of more standard deviations than this is a gust, a snag or a slack cable, and counts for less and less.
constexpr float kOutlier = 2.5F;
// The standard deviation of an earlier job's friction, as a share of the most that friction may be.
constexpr float kRecalledShare = 0.03F;

float square(float value) { return value * value; }

}  // namespace

void LoadEstimator::reset(const Config& config) {
  const Doubts& doubts = config.measured() ? kAsMeasured : kAsDrawn;
  const float torque = config.middle_torque();
  *this = {};
  for (size_t i = 0; i < kWinches; ++i) {
    value_[i] = config.friction_of(i);
    most_[i] = std::max(2 * value_[i], torque / 2);
    for (size_t j = 0; j < kWinches; ++j) covariance_[i][j] = square(doubts.common_friction * torque);
    covariance_[i][i] += square(doubts.own_friction * torque);
  }
  most_[kViscous] = torque / 4;
  covariance_[kViscous][kViscous] = square(doubts.viscous * torque);
  value_[kInertia] = 1;
  least_[kInertia] = 0.4F;
  most_[kInertia] = 3;
  covariance_[kInertia][kInertia] = square(doubts.inertia);
  value_[kMass] = config.mass;
  least_[kMass] = config.mass / 2;
  most_[kMass] = 2 * config.mass;
  covariance_[kMass][kMass] = square(doubts.mass * config.mass);
  for (size_t i = 0; i < kUnknowns; ++i) prior_variance_[i] = covariance_[i][i];
}

void LoadEstimator::recall(const OptionalPerWinch& friction) {
  if (has_recalled_ || friction.size() == 0) return;
  has_recalled_ = true;
  for (size_t i = 0; i < kWinches; ++i) {
    Vector slopes{};
    slopes[i] = 1;
    update(slopes, value_[i] - friction[i], kRecalledShare * most_[i], 1);
  }
}

void LoadEstimator::doubt_mass() {
  const float variance = square(kAsMeasured.mass * value_[kMass]);
  covariance_[kMass][kMass] = std::max(covariance_[kMass][kMass], variance);
}

Vec2 LoadEstimator::unexplained(const Forces& forces) const {
  Vec2 total = forces.pull;
  for (size_t i = 0; i < kUnknowns; ++i) total += value_[i] * forces.per_unit[i];
  return total;
}

float LoadEstimator::doubt(const Forces& forces) const {
  float variance = 0;
  for (size_t i = 0; i < kUnknowns; ++i) {
    Vec2 row;
    for (size_t j = 0; j < kUnknowns; ++j) row += covariance_[i][j] * forces.per_unit[j];
    variance += dot(row, forces.per_unit[i]);
  }
  return std::sqrt(std::max(variance, 0.0F));
}

void LoadEstimator::observe(const Forces& forces, float noise) {
  const Vec2 axis = vertical_next_ ? Vec2{0, 1} : Vec2{1, 0};
  vertical_next_ = !vertical_next_;
  Vector slopes{};
  for (size_t i = 0; i < kUnknowns; ++i) {
    slopes[i] = dot(forces.per_unit[i], axis);
    if (covariance_[i][i] < prior_variance_[i]) covariance_[i][i] += prior_variance_[i] * kTick / kDriftTime;
  }
  update(slopes, dot(unexplained(forces), axis), noise, kCorrelatedTicks);
}

// `repeats` is how many observations in a row share one error.
void LoadEstimator::update(const Vector& slopes, float residual, float noise, float repeats) {
  Vector cross{};
  float model_variance = 0;
  for (size_t i = 0; i < kUnknowns; ++i) {
    cross[i] = std::inner_product(slopes.begin(), slopes.end(), covariance_[i].begin(), 0.0F);
    model_variance += slopes[i] * cross[i];
  }
  const float surprise = square(residual / kOutlier) / (model_variance + square(noise));
  const float variance = model_variance + repeats * square(noise) * square(std::max(surprise, 1.0F));
  if (!(variance > 0) || !std::isfinite(variance + residual)) return;
  for (size_t i = 0; i < kUnknowns; ++i) {
    const float gain = cross[i] / variance;
    value_[i] = std::clamp(value_[i] - gain * residual, least_[i], most_[i]);
    for (size_t j = 0; j < kUnknowns; ++j) covariance_[i][j] -= gain * cross[j];
  }
}

}  // namespace gtg
