#include "core/drives/winches.h"

namespace gtg {
namespace {

// A jump of more metres than this in one tick, beyond what the drum's speed explains, is an encoder fault.
constexpr float kMaxJump = 0.004F;

constexpr float kLeastScale = 0.5F;
constexpr float kMostScale = 1.5F;

}  // namespace

void Winches::receive(Span<CanFrame> frames) {
  for (Axis& axis : axes_) axis.tick();
  for (const CanFrame& frame : frames) {
    const size_t node = odrive::node_of(frame);
    if (node >= kWinches || frame.remote || frame.length != frame.data.size()) continue;
    if (frame.bus == odrive::bus_of(node)) {
      axes_[node].receive(frame);
    } else {
      misplaced_ |= 1U << node;
    }
  }
  for (size_t i = 0; i < kWinches; ++i) {
    axes_[i].advance(axes_[odrive::sibling_of(i)]);
    if (zeros_[i].state == Zero::kTrusted && axes_[i].lost_count()) {
      zeros_.set(i, {Zero::kTurnsLost, zeros_[i].offset, zeros_[i].geometry_checksum, zeros_[i].homed_length});
    }
  }
  measure();
}

void Winches::measure() {
  if (!config_.known()) return;
  for (size_t i = 0; i < kWinches; ++i) {
    const Encoder& encoder = axes_[i].encoder();
    const float linear = config_.length_linear[i];
    const float quadratic = config_.length_quadratic[i];
    cables_.payout[i] = config_.payout_per_turn(i) * encoder.turns();
    const float reading = zeros_[i].offset + cables_.payout[i];
    cables_.length[i] = reading * (1 + linear + quadratic * reading);
    const float slope = 1 + linear + 2 * quadratic * reading;
    cables_.rate[i] = config_.payout_per_turn(i) * encoder.speed() * slope;
    // Without a zero the reading means nothing, and neither does the cable that it says is wound on.
    cables_.drum_scale[i] = std::clamp(zero(i) == Zero::kTrusted ? slope : 1 + linear, kLeastScale, kMostScale);
  }
}

void Winches::set_length(size_t winch, float length) {
  // The root of length = b r + a r^2, in the form that is exact for a = 0.
  const float a = config_.length_quadratic[winch];
  const float b = 1 + config_.length_linear[winch];
  const float reading = 2 * length / (b + std::sqrt(std::max(b * b + 4 * a * length, 0.0F)));
  store_trusted_zero(winch, reading - cables_.payout[winch], length);
}

void Winches::shift_zero(size_t winch, float metres) {
  store_trusted_zero(winch, zeros_[winch].offset + metres, zeros_[winch].homed_length);
}

void Winches::store_trusted_zero(size_t winch, float offset, float homed_length) {
  zeros_.set(winch, {Zero::kTrusted, offset, config_.geometry_checksum(winch), homed_length});
  measure();
}

CanFrames Winches::drive(const PerWinch& torque, std::optional<size_t> probed_winch) {
  CanFrames frames;
  for (size_t i = 0; i < kWinches; ++i) {
    const bool usable = armed(i) && std::isfinite(torque[i]);
    const float min_torque = probed_winch == i ? -config_.clamp_max : config_.clamp_min;
    motor_torque_[i] = usable ? std::clamp(torque[i] * cables_.drum_scale[i], min_torque, config_.clamp_max) : 0;
    torque_[i] = motor_torque_[i] / cables_.drum_scale[i];
    frames[i] = axes_[i].next_frame(config_, config_.reel_in_sign(i) * motor_torque_[i]);
  }
  return frames;
}

void Winches::calibrate(size_t winch) {
  zeros_.set(winch, {});
  axes_[winch].calibrate();
}

void Winches::abandon_arming() {
  for (Axis& axis : axes_) axis.abandon_arming();
}

size_t Winches::armed_count() const {
  return static_cast<size_t>(std::count_if(axes_.begin(), axes_.end(), [](const Axis& axis) { return axis.armed(); }));
}

bool Winches::any_indexing() const {
  return std::any_of(axes_.begin(), axes_.end(), [](const Axis& axis) { return axis.indexing(); });
}

Zero Winches::zero(size_t winch) const {
  const bool same_geometry = !config_.known() || zeros_[winch].geometry_checksum == config_.geometry_checksum(winch);
  return same_geometry ? zeros_[winch].state : Zero::kNone;
}

bool Winches::homed() const {
  for (size_t i = 0; i < kWinches; ++i) {
    if (zero(i) != Zero::kTrusted) return false;
  }
  return true;
}

bool Winches::was_homed() const {
  for (size_t i = 0; i < kWinches; ++i) {
    if (zeros_[i].state != Zero::kTrusted) return false;
  }
  return true;
}

Alarm Winches::alarm() const {
  Alarm alarm;
  for (size_t i = 0; i < kWinches; ++i) {
    if (axes_[i].dropout() != Fault::kNone) return Alarm::at(axes_[i].dropout(), i);
    const float jump = axes_[i].encoder().jump() * kRadiansPerTurn * config_.drum_radius;
    if (armed(i) && jump > kMaxJump) alarm = Alarm::at(Fault::kImplausibleFeedback, i);
  }
  return alarm;
}

bool Winches::heard_within(int32_t ms) const {
  return std::all_of(axes_.begin(), axes_.end(),
                     [ms](const Axis& axis) { return !axis.armed() || axis.health().known_within(ms); });
}

void Winches::report(Telemetry& telemetry) const {
  telemetry.length = cables_.length;
  telemetry.length_rate = cables_.rate;
  telemetry.torque = motor_torque_;
  telemetry.misplaced_nodes = misplaced_;
  for (size_t i = 0; i < kWinches; ++i) {
    const ErrorWords& errors = axes_[i].health().history();
    telemetry.winch[i] = axes_[i].state();
    telemetry.zero[i] = zero(i);
    telemetry.homed_length[i] = homed_length(i);
    telemetry.axis_error[i] = errors.axis;
    telemetry.motor_error[i] = errors.motor;
    telemetry.encoder_error[i] = errors.encoder;
    telemetry.controller_error[i] = errors.controller;
  }
}

}  // namespace gtg
