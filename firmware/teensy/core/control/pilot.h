#pragma once

#include "core/control/handover.h"
#include "core/control/hold_law.h"
#include "core/control/line.h"
#include "core/control/path_brake.h"
#include "core/drives/winches.h"

namespace gtg {

// Flies the carriage while its position is known: owns the set-point, and picks the law that follows it.
class Pilot {
 public:
  Pilot(const Config& config, const Winches& winches, const KnotBuffer& knots)
      : config_(config), winches_(winches), knots_(knots), hold_law_(config) {}

  // Holds the carriage where it is. False when the lengths give no position.
  bool take_over();
  void move(Vec2 target);

  // Closes the last few millimetres to a run's first knot, in the time given.
  void approach(Vec2 target, float duration);

  // Call in every tick of a plan, in place of advance().
  void follow_plan(int32_t time_ms);
  void brake(const Estimate& estimate);
  void advance(int32_t ms);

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
  Handover handover_;
  Course course_ = Course::kLine;
  Line line_ = Line::rest({});
  PathBrake path_brake_;
  Setpoint setpoint_;
  int32_t knot_ = 0;
  float since_knot_ = 0;
  bool settling_ = false;
};

}  // namespace gtg
