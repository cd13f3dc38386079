#pragma once

#include "core/config.h"
#include "core/drives/axis_health.h"
#include "core/drives/encoder.h"

namespace gtg {

// Arms one ODrive axis, and notices when it drops out.
//
// It sends exactly one frame a tick. That feeds the watchdog from the control loop and from nowhere else, and it
// bounds the load on the bus.
class Axis {
 public:
  explicit Axis(size_t node) : node_(node) {}

  // The order of a tick: age(), receive() for each frame, advance(), and last speak().
  void age();
  void receive(const CanFrame& frame);
  void advance(const Axis& sibling);
  CanFrame speak(const Config& config, float torque);

  void arm();
  void calibrate();
  void abandon_arming();

  WinchState state() const;
  bool armed() const { return step_ == Step::kArmed; }
  bool indexing() const { return step_ == Step::kIndexing; }
  const Encoder& encoder() const { return encoder_; }
  const AxisHealth& health() const { return health_; }

  // Set for the one tick in which an armed axis drops out.
  Fault dropout() const { return dropout_; }

  // Whether the turn count no longer goes on from what it was.
  bool lost_count() const;

 private:
  enum class Step : uint8_t { kOff, kFailed, kArmed, kReading, kConfiguring, kCalibrating, kIndexing, kClosing };

  void enter(Step step);
  void release(Step step);
  bool arming() const { return step_ >= Step::kReading; }
  bool answered() const;
  bool may_be_cleared(int32_t waited_ms) const;
  void watch();
  void advance_arming(const Axis& sibling);
  int32_t patience_ms() const;
  Step step_after_configuring() const;
  void judge_calibration();
  void judge_closing();
  CanFrame setting(const Config& config) const;

  size_t node_;
  Encoder encoder_;
  AxisHealth health_;
  Step step_ = Step::kOff;
  Age step_age_;
  Fault dropout_ = Fault::kNone;
  bool needs_calibration_ = false;
  bool needs_index_ = false;
  int32_t attempts_ = 0;
  int32_t idle_requests_ = 0;
};

}  // namespace gtg
