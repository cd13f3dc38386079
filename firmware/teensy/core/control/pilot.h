#pragma once

#include "core/control/handover.h"
#include "core/control/hold_law.h"
#include "core/control/line.h"
#include "core/control/path_brake.h"
#include "core/control/tuned_law.h"

namespace gtg {

// Flies the carriage while its position is known: owns the set-point, and picks the law that follows it.
class Pilot {
 public:
  Pilot(const Config& config, const Winches& winches, const KnotBuffer& knots)
      : config_(config), winches_(winches), knots_(knots), hold_law_(config), tuned_law_(config, winches, knots) {}

  // Holds the carriage where it is. False when the lengths give no position.
  bool take_over();
  void move(Vec2 target);

  // Closes the last few millimetres to a run's first knot, in the first half of the wait for it.
  void approach(EstimatorKind estimator, int32_t wait_ms);

  // Call in every tick of that wait, after advance().
  void await_plan(int32_t time_ms);

  // Call in every tick of a plan, in place of advance().
  void follow_plan(int32_t time_ms);
  void brake(const Estimate& estimate);
  void advance(int32_t ms);

  // Call in every tick once the set-point is known. Moves the top cables' estimate to that of a tuned plan's law.
  void refine(Estimate& estimate);

  PerWinch torques(const Estimate& estimate);

  const Setpoint& setpoint() const { return setpoint_; }
  bool on_plan() const { return course_ == Course::kPlan; }
  bool at_rest() const { return course_ == Course::kLine && line_.finished(); }

  // While the tension rises after take_over(), cables stretch and the estimate is still on its way.
  bool settling() const { return settling_; }

 private:
  enum class Course : uint8_t { kLine, kPlan, kPathBrake };

  void steer(const Line& line);
  void brake_straight();

  const Config& config_;
  const Winches& winches_;
  const KnotBuffer& knots_;
  HoldLaw hold_law_;
  TunedLaw tuned_law_;
  Handover handover_;
  Course course_ = Course::kLine;
  Line line_ = Line::rest({});
  PathBrake path_brake_;
  Setpoint setpoint_;
  int32_t knot_ = 0;
  float since_knot_ = 0;
  bool settling_ = false;

  bool tuned_ = false;
  int32_t wait_ms_ = 0;
  // The tuned law's part in the torque. It rises to 1 during the wait, since the two estimates differ.
  float tuned_share_ = 0;
  Vec2 correction_;
};

}  // namespace gtg
