#pragma once

#include "core/bringup/winch_probe.h"
#include "core/control/motion_controller.h"
#include "core/control/tensioner.h"
#include "core/run/run.h"
#include "core/safety/safety_monitor.h"

namespace gtg {

// The state machine of the robot's modes. robot.cpp has the tick and the stops; commands.cpp has the host's commands.
class Robot {
 public:
  explicit Robot(uint8_t* storage) : winches_(config_, storage) {}

  // The order of a tick: sense(), any commands, then act().
  void sense(Span<CanFrame> can, Span<uint8_t> radio, bool button_down);
  CanFrames act(int32_t elapsed_ms, RadioBytes& radio);

  Refusal execute(const HostFrame& frame);

  // Call only when not busy(), and with a Hello that has passed Config::check().
  void configure(const Hello& hello);

  // A controlled stop of any run, move, tensioning, probe or puff.
  void stop(RunEnd reason);
  void emergency_stop() { shut_down(Mode::kEmergencyStop, {}); }

  bool busy() const;
  bool starts_knot() const { return run_.starts_knot(); }
  const Config& config() const { return config_; }
  void report(Telemetry& telemetry) const;

 private:
  // The single shutdown path, for every fault and for an e-stop from the button or the host.
  void shut_down(Mode mode, Alarm alarm);
  void raise(Alarm alarm);
  void engage_ratchets();

  bool controls_position() const { return mode_ >= Mode::kHolding && mode_ <= Mode::kStopping; }
  bool tensioned() const { return mode_ == Mode::kTensioning || mode_ == Mode::kTaut; }
  void update_estimate();
  void control_motion(int32_t elapsed_ms);
  void advance_tensioning();
  PerWinch torques();
  SprayOrder spray_order() const;

  Refusal clear_emergency_stop();
  Refusal arm_winch(uint32_t winch);
  Refusal calibrate_winch(uint32_t winch);
  Refusal probe_winch(uint32_t winch, float distance);
  Refusal puff(uint32_t duration_ms);
  Refusal tension(float torque);
  Refusal set_zeros(Vec2 position, float theta);
  Refusal shift_zero(uint32_t winch, int32_t turns);
  Refusal keep_zeros(const OptionalPerWinch& shifts);
  Refusal hold();
  Refusal move(Vec2 target, float speed_share);
  Refusal explore(const Explore& order);
  Refusal begin_run(const BeginRun& begin);
  Refusal start_run(uint32_t run);

  Config config_;
  Winches winches_;
  SprayClient spray_;
  Run run_{config_};
  LearntModel model_{config_, winches_};
  MotionController controller_{config_, winches_, run_.knots(), model_};
  SafetyMonitor monitor_{config_, winches_, controller_, model_};
  WinchRatchet ratchet_{config_};
  Tensioner tensioner_{config_, model_, ratchet_};
  WinchProbe probe_{model_, ratchet_};

  Mode mode_ = Mode::kIdle;
  Estimate estimate_;
  Alarm alarm_;
  // True after a fault that showed only in the motion, until each axis's next heartbeat tells if a drive caused it.
  bool diagnosing_ = false;
  Stopwatch since_alarm_;
  bool button_down_ = false;
  int32_t puff_left_ms_ = 0;
};

}  // namespace gtg
