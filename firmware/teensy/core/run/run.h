#pragma once

#include "core/control/path_brake.h"
#include "core/run/paint_schedule.h"

namespace gtg {

// One run from BeginRun to its end: its clock, when to leave the plan, and what it painted.
class Run {
 public:
  explicit Run(const Config& config) : config_(config) {}

  Refusal begin(const BeginRun& begin);
  Refusal append(const KnotBatch& batch);
  Refusal start(uint32_t run, Vec2 position, const SprayClient& spray);

  void advance(int32_t ms, const SprayClient& spray);
  void confirm(const SprayReceipt& receipt);

  // Call in each tick on the plan, once the tracking error is known. Paint that lands off its path stops the run, and
  // so do cables that disagree when paint is due. All that lands after that counts as spilt.
  void track_paint(float tracking_error, bool cables_agree);

  // A controlled stop: the paint in flight lands on the path, and then the carriage may brake.
  void stop(RunEnd reason);

  // The carriage has braked after the plan. This ends the run as soon as its paint has landed.
  void finish();

  // Ends the run after a fault or an e-stop. The carriage has left the plan, so any paint in flight counts as spilt.
  void abort(RunEnd reason);

  // From StartRun until no more paint is on its way and the carriage has stopped.
  bool under_way() const {
    return phase_ == Phase::kPlaying || phase_ == Phase::kBraking || phase_ == Phase::kSpilling;
  }
  bool playing() const { return phase_ == Phase::kPlaying; }
  bool stopping() const { return reason_ != RunEnd::kNone; }
  bool starts_knot() const { return playing() && knot_changed_; }
  EstimatorKind estimator() const { return static_cast<EstimatorKind>(header_.estimator); }
  int32_t time_ms() const { return time_ms_; }
  const KnotBuffer& knots() const { return knots_; }
  SprayOrder spray_order() const { return playing() ? paint_.order() : SprayOrder{}; }

  void report(Telemetry& telemetry) const;

 private:
  enum class Phase : uint8_t { kEnded, kLoading, kPlaying, kBraking, kSpilling };

  // How many knots must be buffered ahead for the robot to close the can on the path and then brake.
  int32_t reserve_knots() const { return paint_.lookahead_knots() + PathBrake::kMaxKnots; }
  void play();
  bool paint_landing() const;
  void count_spill();
  bool strayed() const { return reason_ == RunEnd::kStrayed; }

  const Config& config_;
  KnotBuffer knots_;
  PaintSchedule paint_;
  BeginRun header_;
  Phase phase_ = Phase::kEnded;
  RunEnd reason_ = RunEnd::kNone;
  int32_t time_ms_ = 0;
  int32_t knot_ = 0;
  bool knot_changed_ = false;

  // All paint before knot `landed_` has landed. Its mark becomes painted_until_ once the carriage is seen on the path.
  int32_t landed_ = 0;
  uint32_t landed_mark_ = 0;
  uint32_t painted_until_ = 0;
  uint32_t off_path_paint_ms_ = 0;
};

}  // namespace gtg
