// The messages of protos/gtg/link.proto, which says what each field means.
#pragma once

#include "core/bytes.h"
#include "core/link/framing.h"
#include "core/quantities.h"

namespace gtg {

constexpr uint32_t kCurrentProtocol = 1;
constexpr size_t kBatchKnots = 8;
constexpr size_t kStateSize = 6;
constexpr size_t kGainSize = kWinches * kStateSize;

enum class Mode : uint8_t {
  kIdle,
  kHalted,
  kTensioning,
  kTaut,
  kHolding,
  kMoving,
  kRunning,
  kStopping,
  kEmergencyStop,
  kProbing,
};
enum class WinchState : uint8_t { kSilent, kIdle, kArming, kArmed, kFailed };
enum class Zero : uint8_t { kNone, kTrusted, kTurnsLost };
enum class RunEnd : uint8_t {
  kNone,
  kCompleted,
  kStopped,
  kStarved,
  kLinkLost,
  kSprayLost,
  kFault,
  kEmergencyStop,
  kStrayed,
};
enum class EstimatorKind : uint32_t { kTopCables, kFourCables };

enum class Fault : uint8_t {
  kNone,
  kDriveError,
  kStaleFeedback,
  kImplausibleFeedback,
  kTrackingError,
  kLeftWorkspace,
  kNotANumber,
  kNoTension,
};

enum class Refusal : uint8_t {
  kNone,
  kProtocolVersion,
  kBadValue,
  kWrongMode,
  kNotArmed,
  kNotHomed,
  kOutOfBounds,
  kNotAtFirstKnot,
  kTooFewKnots,
  kNoSpray,
  kButtonDown,
};

// A fault, and the winch that it points to: 1 to 4, or zero for none.
struct Alarm {
  Fault fault = Fault::kNone;
  uint32_t winch = 0;

  static Alarm at(Fault fault, size_t index) { return {fault, static_cast<uint32_t>(index + 1)}; }
  bool raised() const { return fault != Fault::kNone; }
};

// One value for each winch, or none at all.
using OptionalPerWinch = BoundedList<float, kWinches>;

inline bool absent_or_within(const OptionalPerWinch& values, float low, float high) {
  const auto in_range = [=](float value) { return within(value, low, high); };
  return values.size() == 0 || (values.holds_exactly(kWinches) && std::all_of(values.begin(), values.end(), in_range));
}

struct Hello {
  uint32_t protocol_version = 0;
  BoundedList<float, 2 * kWinches> pulleys;
  BoundedList<float, 2 * kWinches> mounts;
  BoundedList<float, kWinches> length_linear;
  BoundedList<float, kWinches> length_quadratic;
  uint32_t reversed = 0;
  float drum_radius = 0;
  float rotor_inertia = 0;
  float friction = 0;
  float max_speed = 0;
  float current_limit = 0;
  float clamp_min = 0;
  float clamp_max = 0;
  float plan_min = 0;
  float plan_max = 0;
  float mass = 0;
  float inertia = 0;
  float cable_rigidity = 0;
  float cable_lead_length = 0;
  uint32_t open_delay_ms = 0;
  uint32_t close_delay_ms = 0;
  uint32_t shortest_pulse_ms = 0;
  uint32_t link_timeout_ms = 0;
  float tracking_limit = 0;
  float frame_margin = 0;
  float move_speed = 0;
  float cable_tolerance = 0;
  OptionalPerWinch friction_scales;
  OptionalPerWinch inertia_scales;
  float length_doubt = 0;
  float rigidity_doubt = 0;
  // A checksum of the encoded message, to tell a new configuration from a repeat of the present one.
  uint32_t checksum = 0;
};

struct BeginRun {
  uint32_t run = 0;
  uint32_t knot_count = 0;
  uint32_t estimator = 0;
  uint32_t first_mark = 0;
  uint32_t end_mark = 0;
  OptionalPerWinch friction;
};

struct Explore {
  Vec2 target;
  float speed = 0;
  float acceleration = 0;
  float torque = 0;
  float least_torque = 0;
  float misfit = 0;
  OptionalPerWinch friction;
};

struct KnotBatch {
  uint32_t run = 0;
  uint32_t first = 0;
  BoundedList<float, kBatchKnots * kStateSize> state;
  BoundedList<float, kBatchKnots * kWinches> torque;
  BoundedList<float, kBatchKnots * kGainSize> gain;
  BoundedList<float, kBatchKnots * kWinches> tension;
  BoundedList<bool, kBatchKnots> paint;
  BoundedList<uint32_t, kBatchKnots> mark;
};

// The fields of the short commands; each uses one to three of them.
struct CommandArguments {
  uint32_t winch = 0;
  uint32_t run = 0;
  float torque = 0;
  int32_t turns = 0;
  Vec2 position;
  float theta = 0;
  float speed_share = 0;
  float distance = 0;
  uint32_t duration_ms = 0;
  OptionalPerWinch shifts;
};

// Numbered as the fields of HostFrame.body.
enum class Command : uint8_t {
  kNone = 0,
  kHello = 4,
  kEmergencyStop,
  kClearEmergencyStop,
  kArmWinch,
  kTension,
  kSetZeros,
  kShiftZero,
  kHold,
  kMove,
  kBeginRun,
  kKnots,
  kStartRun,
  kStop,
  kSimulator,
  kCalibrateWinch,
  kProbeWinch,
  kPuff,
  kExplore,
  kKeepZeros,
};

// Only the body that `command` names is meaningful.
struct HostFrame {
  uint32_t epoch = 0;
  uint32_t sequence = 0;
  Command command = Command::kNone;
  Hello hello;
  BeginRun begin_run;
  Explore explore;
  KnotBatch knots;
  CommandArguments arguments;
};

struct Envelope {
  uint32_t epoch = 0;
  uint32_t acknowledged = 0;
};

struct Welcome {
  const char* firmware_version = "";
  const char* board = "";
  uint32_t knot_capacity = 0;
  Refusal refusal = Refusal::kNone;
};

struct Telemetry {
  uint32_t time_ms = 0;
  Mode mode = Mode::kIdle;
  Alarm alarm;
  Refusal refusal = Refusal::kNone;
  uint32_t refused_sequence = 0;
  Vec2 setpoint;
  Vec2 position;
  Vec2 velocity;
  PerWinch length{};
  PerWinch length_rate{};
  PerWinch torque{};
  std::array<WinchState, kWinches> winch{};
  std::array<Zero, kWinches> zero{};
  std::array<uint32_t, kWinches> axis_error{};
  std::array<uint32_t, kWinches> motor_error{};
  std::array<uint32_t, kWinches> encoder_error{};
  std::array<uint32_t, kWinches> controller_error{};
  uint32_t run = 0;
  RunEnd run_end = RunEnd::kNone;
  int32_t knot = 0;
  int32_t knots_received = 0;
  int32_t knot_credit = 0;
  uint32_t painted_until = 0;
  uint32_t spill_ms = 0;
  bool spray_open = false;
  bool spray_alive = false;
  bool button_down = false;
  uint32_t worst_tick_us = 0;
  uint32_t overruns = 0;
  uint32_t misplaced_nodes = 0;
  PerWinch friction{};
  bool exploring = false;
  PerWinch homed_length{};
  float mass = 0;
  float inertia_factor = 0;
};

// False when the bytes are not a Protobuf message.
bool decode(Span<uint8_t> message, HostFrame& frame);

// Each appends one whole RobotFrame to the link.
void send(Envelope envelope, const Welcome& welcome, LinkBytes& link);
void send(Envelope envelope, const Telemetry& telemetry, LinkBytes& link);

}  // namespace gtg
