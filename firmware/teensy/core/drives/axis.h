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

  // The order of a tick: tick(), receive() for each frame, advance(), and last next_frame().
  void tick();
  void receive(const CanFrame& frame);
  void advance(const Axis& sibling);
  CanFrame next_frame(const Config& config, float torque);

  void arm();
  void calibrate();
  void abandon_arming();

  WinchState state() const;
  bool armed() const { return step_ == Step::kArmed; }
  bool indexing() const { return step_ == Step::kFindIndex; }
  const Encoder& encoder() const { return encoder_; }
  const AxisHealth& health() const { return health_; }

  // Set for the one tick in which an armed axis drops out.
  Fault dropout() const { return dropout_; }

  // Whether the encoder's count of turns has restarted, which invalidates the winch's zero.
  bool lost_count() const;

 private:
  enum class Step : uint8_t { kOff, kFailed, kArmed, kReadErrors, kConfigure, kCalibrate, kFindIndex, kCloseLoop };

  void enter(Step step);
  void enter_idle(Step step);
  bool arming() const { return step_ >= Step::kReadErrors; }
  bool heard_since_request() const;
  bool may_be_cleared(int32_t waited_ms) const;
  void check_dropout();
  void advance_arming(const Axis& sibling);
  int32_t step_timeout_ms() const;
  Step step_after_configuring() const;
  void check_calibration();
  void check_closed_loop();
  CanFrame setting_frame(const Config& config) const;

  size_t node_;
  Encoder encoder_;
  AxisHealth health_;
  Step step_ = Step::kOff;
  Stopwatch in_step_;
  Fault dropout_ = Fault::kNone;
  bool needs_calibration_ = false;
  bool needs_index_ = false;
  int32_t attempts_ = 0;
  int32_t idle_requests_ = 0;
};

}  // namespace gtg
