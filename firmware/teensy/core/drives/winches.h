#pragma once

#include "core/drives/axis.h"
#include "core/drives/zero_store.h"

namespace gtg {

using CanFrames = std::array<CanFrame, kWinches>;

// The four winches in the robot's terms: calibrated cable lengths in, and clamped pulling torques out.
//
// Above this class every torque is that for a drum of Config::drum_radius, so it stands for the same tension however
// much cable is wound on. Only the clamp and the telemetry are in the motors' own torques.
class Winches {
 public:
  Winches(const Config& config, uint8_t* storage) : config_(config), zeros_(storage) {}

  void receive(Span<CanFrame> frames);

  // Every torque command passes through here. Whatever is asked for, the torque sent is finite and inside the clamp.
  // `probed_winch` is a winch whose direction is being tested, so it may be driven with either sign.
  CanFrames drive(const PerWinch& torque, std::optional<size_t> probed_winch = {});

  // Recomputes the cables' lengths and rates from the encoders, as is needed after a change of configuration.
  void measure();

  void arm(size_t winch) { axes_[winch].arm(); }
  void abandon_arming();

  // Calibrates the motor and the encoder, and then arms. The cable is off for that, so its zero is forgotten.
  void calibrate(size_t winch);

  // Sets a winch's zero so that its cable has this length now, and marks the zero as trusted.
  void set_length(size_t winch, float length);

  // Adds to a drum's uncalibrated reading, and marks its zero as trusted.
  void shift_zero(size_t winch, float metres);

  const CableReadings& cables() const { return cables_; }
  const PerWinch& torque() const { return torque_; }
  bool armed(size_t winch) const { return axes_[winch].armed(); }
  size_t armed_count() const;
  bool any_indexing() const;
  Zero zero(size_t winch) const;
  bool homed() const;

  // Whether all four zeros are trusted, for this geometry or for another.
  bool was_homed() const;
  float homed_length(size_t winch) const { return zeros_[winch].homed_length; }

  // An axis that dropped out in this tick, or else an armed encoder that jumped.
  Alarm alarm() const;

  // Whether every armed axis has sent a heartbeat in the last `ms`.
  bool heard_within(int32_t ms) const;

  void report(Telemetry& telemetry) const;

 private:
  void store_trusted_zero(size_t winch, float offset, float homed_length);

  const Config& config_;
  std::array<Axis, kWinches> axes_{Axis(0), Axis(1), Axis(2), Axis(3)};
  ZeroStore zeros_;
  CableReadings cables_;
  PerWinch torque_{};
  PerWinch motor_torque_{};
  uint32_t misplaced_ = 0;
};

}  // namespace gtg
