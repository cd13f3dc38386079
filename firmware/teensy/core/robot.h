#pragma once

#include "core/bringup/winch_probe.h"
#include "core/control/pilot.h"
#include "core/control/tensioner.h"
#include "core/run/run.h"
#include "core/safety/safety_monitor.h"

namespace gtg {

// The mode machine. robot.cpp has the tick and the ways to stop; commands.cpp has what the host may ask.
class Robot {
 public:
  explicit Robot(uint8_t* storage) : winches_(config_, storage) {}

  // The order of a tick: sense(), any commands, then act().
  void sense(Span<CanFrame> can, Span<uint8_t> radio, bool button_down);
  CanFrames act(int32_t elapsed_ms, RadioBytes& radio);

  Refusal obey(const HostFrame& frame);

  // Only when not busy(), and with a Hello that has passed Config::check().
  void configure(const Hello& hello);

  // Ends any run, move, tensioning, probe or puff under control.
  void stop(RunEnd reason);
  void emergency_stop() { shut_down(Mode::kEmergencyStop, {}); }

  bool busy() const;
  bool starts_knot() const { return run_.starts_knot(); }
  const Config& config() const { return config_; }
  void report(Telemetry& telemetry) const;

 private:
  // The one way out of control, for every fault and both kinds of e-stop.
  void shut_down(Mode mode, Alarm alarm);
  void raise(Alarm alarm);
  void take_hold();

  bool piloted() const { return mode_ >= Mode::kHolding && mode_ <= Mode::kStopping; }
  bool tensioned() const { return mode_ == Mode::kTensioning || mode_ == Mode::kTaut; }
  void estimate();
  void fly(int32_t elapsed_ms);
  void tighten();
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
  Refusal hold();
  Refusal move(Vec2 target);
  Refusal start_run(uint32_t run);

  Config config_;
  Winches winches_;
  SprayClient spray_;
  Run run_{config_};
  Pilot pilot_{config_, winches_, run_.knots()};
  SafetyMonitor monitor_{config_, winches_, pilot_};
  Grip grip_{config_};
  Tensioner tensioner_{config_, grip_};
  WinchProbe probe_{config_, grip_};

  Mode mode_ = Mode::kIdle;
  Estimate estimate_;
  Alarm alarm_;
  // After a fault that showed only in the motion, until each axis's next heartbeat has had its chance to explain it.
  bool diagnosing_ = false;
  Age halted_;
  bool button_down_ = false;
  int32_t puff_left_ms_ = 0;
};

}  // namespace gtg
