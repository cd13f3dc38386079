#pragma once

#include <optional>

#include "core/control/exploration.h"
#include "core/control/line_trajectory.h"
#include "core/control/path_brake.h"
#include "core/control/torque_blender.h"
#include "core/control/tuned_law.h"

namespace gtg {

// Controls the carriage while its position is known: owns the set-point, and picks the control law that follows it.
class MotionController {
 public:
  MotionController(const Config& config, const Winches& winches, const KnotBuffer& knots, LearntModel& model)
      : config_(config),
        winches_(winches),
        knots_(knots),
        model_(model),
        hold_law_(config, model),
        tuned_law_(config, winches, knots, model) {}

  // Holds the carriage where it is. False when the lengths give no position.
  bool take_over();
  void move(Vec2 target, float speed);

  // Begins a survey where the carriage is, or goes on with one. It lasts until take_over() or release().
  void explore(const Explore& order);
  void release() { exploration_.reset(); }

  // Moves the last few millimetres to a run's first knot, in the first half of the wait before that knot is due.
  void approach(EstimatorKind estimator, int32_t wait_ms);

  // Call in every tick of that wait, after advance().
  void await_plan(int32_t time_ms);

  // Call in every tick of a plan, in place of advance().
  void follow_plan(int32_t time_ms);
  void brake(const Estimate& estimate);
  void advance(int32_t ms);

  // Call in every tick, after the set-point's update. Replaces the top cables' estimate by that of the law in force.
  void refine_estimate(Estimate& estimate);

  PerWinch torques(const Estimate& estimate);

  const Setpoint& setpoint() const { return setpoint_; }
  const std::optional<Exploration>& exploration() const { return exploration_; }
  bool on_plan() const { return source_ == SetpointSource::kPlan; }
  bool at_rest() const { return source_ == SetpointSource::kLine && line_.finished(); }

  // Null unless a tuned plan is being followed.
  const TunedLaw* tuned_law() const { return on_plan() && tuned_ ? &tuned_law_ : nullptr; }

  // True while the tension rises after take_over(): the cables are stretching, so the estimate has not settled yet.
  bool settling() const { return settling_; }

 private:
  enum class SetpointSource : uint8_t { kLine, kPlan, kPathBrake };

  void follow_line(const LineTrajectory& line);
  void brake_straight();
  void hold_at(Vec2 position);
  Vec2 locate(Vec2 near, const PerWinch& torque) const;
  Estimate holding_estimate(Vec2 near) const;
  Estimate stretched_estimate(const CableGeometry& geometry, Vec2 near, const PerWinch& torque) const;
  PerWinch holding_torques() const;

  const Config& config_;
  const Winches& winches_;
  const KnotBuffer& knots_;
  const LearntModel& model_;
  HoldLaw hold_law_;
  TunedLaw tuned_law_;
  TorqueBlender blender_;
  SetpointSource source_ = SetpointSource::kLine;
  LineTrajectory line_ = LineTrajectory::rest({});
  PathBrake path_brake_;
  Setpoint setpoint_;
  int32_t knot_ = 0;
  float since_knot_ = 0;
  bool settling_ = false;
  std::optional<Exploration> exploration_;

  // What HoldLaw acts on.
  Estimate holding_;
  // Added to that estimate, so that it neither jumps to a plan's own estimate nor back. It decays after the plan.
  Vec2 offset_;

  bool tuned_ = false;
  int32_t wait_ms_ = 0;
  // The share that a plan's law has in the estimate, and a tuned plan's in the torque. It rises smoothly to 1 before
  // the first knot.
  float plan_share_ = 0;
  Vec2 paper_offset_;  // the top cables' estimate less HoldLaw's, when the wait began
};

}  // namespace gtg
