#pragma once

#include "core/control/estimate.h"
#include "core/control/load_estimator.h"
#include "core/control/stretch_estimator.h"
#include "core/drives/winches.h"

namespace gtg {

// The robot's mechanics, as configured and then as learnt from its own motion. The control laws and the safety checks
// all use it. What is learnt lasts until the configuration changes.
class LearntModel {
 public:
  LearntModel(const Config& config, const Winches& winches) : config_(config), winches_(winches) {}

  void reset();

  // For when the zeros have changed: what was learnt under the old ones may have been slip.
  void forget_stretch();
  void begin_run(const OptionalPerWinch& earlier_friction);

  // Call in each tick in which the carriage is under control.
  void observe(const Estimate& estimate, Vec2 planned_velocity);
  StretchEstimator& stretch_estimator() { return stretch_estimator_; }

  float mass() const { return loads_[LoadEstimator::kMass]; }
  float winch_mass(size_t winch) const { return loads_[LoadEstimator::kInertia] * configured_winch_mass(winch); }

  // In N m of the winch's motor.
  float friction(size_t winch) const { return loads_[winch]; }

  // A gentle pull that still turns every drum, even if its friction is higher than believed.
  float light_torque() const;

  // The torque that a winch loses at this cable speed, to dry and viscous friction.
  float loss(size_t winch, float rate) const;

  // A cable's tension, from its drum's torque, losses and acceleration.
  float tension(size_t winch) const;

  // How much longer a cable is than its drum says: as the configuration has it, and as learnt.
  float configured_stretch(size_t winch, float length, float tension) const;
  float stretch(size_t winch, float length, float tension) const {
    return stretch_estimator_.scale() * configured_stretch(winch, length, tension);
  }

  // The force on the carriage that the model does not explain, and how much of it may come from the model's own doubt.
  Vec2 unexplained_force() const { return loads_.unexplained(recent_); }
  float force_doubt() const { return loads_.doubt(recent_) + planned_stiction_; }
  const PerWinch& drum_acceleration() const { return drum_acceleration_; }

  void report(Telemetry& telemetry) const;

 private:
  float configured_winch_mass(size_t winch) const;
  LoadEstimator::Forces present_forces(const Estimate& estimate);

  const Config& config_;
  const Winches& winches_;
  LoadEstimator loads_;
  StretchEstimator stretch_estimator_;

  PerWinch last_rate_{};
  Vec2 last_velocity_;

  // All of these are low-pass filtered; `lasting_` more slowly than the rest.
  PerWinch acting_torque_{};
  PerWinch drum_acceleration_{};
  LoadEstimator::Forces recent_;
  LoadEstimator::Forces lasting_;
  // In N: the friction, which may act either way, of the drums that are meant to stand nearly still, and that do.
  float planned_stiction_ = 0;
  float lasting_stiction_ = 0;
};

}  // namespace gtg
