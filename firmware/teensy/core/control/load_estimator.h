#pragma once

#include "core/config.h"

namespace gtg {

// Learns what the winches have to overcome: each one's dry friction, their viscous loss and inertia, and the carriage's
// mass. Newton's law for the carriage is linear in all of these, so a Kalman filter finds them from any motion.
class LoadEstimator {
 public:
  // Indices of the unknowns. The first four are the winches' dry friction, in N m of their motors.
  static constexpr size_t kViscous = kWinches;      // N m for each m/s of cable
  static constexpr size_t kInertia = kWinches + 1;  // a factor on the configured inertia
  static constexpr size_t kMass = kWinches + 2;     // kg
  static constexpr size_t kUnknowns = kWinches + 3;

  // The forces on the carriage at one moment. They add up to zero: pull + the sum of each unknown times its force.
  struct Forces {
    Vec2 pull;
    std::array<Vec2, kUnknowns> per_unit{};
  };

  // Starts from the configuration, with as much doubt as it deserves.
  void reset(const Config& config);

  // Weighs the friction of an earlier job against what is known. Only the first one after reset() is news.
  void recall(const OptionalPerWinch& friction);

  // Lets the mass change quickly again, for when the can may have been replaced.
  void doubt_mass();

  // Call in each tick of motion. `noise` is the force, in N, that the model is expected to leave unexplained.
  void observe(const Forces& forces, float noise);

  float operator[](size_t unknown) const { return value_[unknown]; }
  float doubt_of(size_t unknown) const { return std::sqrt(std::max(covariance_[unknown][unknown], 0.0F)); }
  Vec2 unexplained(const Forces& forces) const;

  // The standard deviation of unexplained() that comes from not knowing the unknowns.
  float doubt(const Forces& forces) const;

 private:
  using Vector = std::array<float, kUnknowns>;

  void update(const Vector& slopes, float residual, float noise, float repeats);

  Vector value_{};
  Vector least_{};
  Vector most_{};
  Vector prior_variance_{};
  std::array<Vector, kUnknowns> covariance_{};
  bool has_recalled_ = false;
  // The two components of the force take turns, which halves the work of a tick.
  bool vertical_next_ = false;
};

}  // namespace gtg
