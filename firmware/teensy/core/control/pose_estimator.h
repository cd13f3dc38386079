#pragma once

#include "core/control/learnt_model.h"
#include "core/control/posed_cable_geometry.h"

namespace gtg {

// What a tuned plan expects of the carriage and its cables at one moment.
struct PlannedState {
  WithDerivatives<Vec3> pose;
  PosedCableGeometry geometry;
  std::array<WithDerivatives<float>, kWinches> tension;
};

// The planned state x_ff minus the estimated state.
struct StateError {
  Vec3 pose;
  Vec3 twist;
  // The speed at which each drum should pay out, according to the plan.
  PerWinch planned_rate{};
};

// Estimates pose and twist from all four cables, for tuned plans. It predicts the drums' readings from the planned pose
// and tensions, and fits a small change of pose and twist to the difference from their actual readings.
// What no such change explains teaches the model how much the cables stretch.
StateError estimate_error(const Config& config, const CableReadings& cables, const PlannedState& plan,
                          LearntModel& model);

}  // namespace gtg
