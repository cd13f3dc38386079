// The part of the CANSimple protocol of ODrive firmware 0.5.6 that the core uses.
#pragma once

#include "core/bytes.h"

namespace gtg {

struct CanFrame {
  uint32_t id = 0;
  uint8_t bus = 0;
  uint8_t length = 0;
  bool remote = false;
  std::array<uint8_t, 8> data{};
};

namespace odrive {

enum class Message : uint8_t {
  kHeartbeat = 0x01,
  kGetMotorError = 0x03,
  kGetEncoderError = 0x04,
  kSetAxisState = 0x07,
  kEncoderEstimates = 0x09,
  kSetControllerMode = 0x0B,
  kSetInputTorque = 0x0E,
  kSetLimits = 0x0F,
  kClearErrors = 0x18,
  kSetVelGains = 0x1B,
  kGetControllerError = 0x1D,
};

enum class AxisState : uint8_t {
  kUndefined = 0,
  kIdle = 1,
  kFullCalibration = 3,  // only requested: heartbeats report its three stages instead
  kMotorCalibration = 4,
  kIndexSearch = 6,
  kOffsetCalibration = 7,
  kClosedLoop = 8,
};

constexpr uint32_t kTorqueControl = 1;
constexpr uint32_t kPassthroughInput = 1;

constexpr uint32_t kAxisInvalidState = 1U << 0U;
constexpr uint32_t kAxisWatchdogExpired = 1U << 11U;
constexpr uint32_t kMotorUnknownPhaseEstimate = 1U << 26U;

// Each drive has two nodes and a bus of its own.
inline uint8_t bus_of(size_t node) { return static_cast<uint8_t>(node / 2); }
inline size_t sibling_of(size_t node) { return node ^ 1U; }
inline size_t node_of(const CanFrame& frame) { return frame.id >> 5U; }
inline Message message_of(const CanFrame& frame) { return static_cast<Message>(frame.id & 0x1FU); }
inline uint32_t word_of(const CanFrame& frame, size_t index) { return load_u32(&frame.data[4 * index]); }

inline CanFrame command(size_t node, Message message, uint32_t first = 0, uint32_t second = 0) {
  CanFrame frame;
  frame.id = static_cast<uint32_t>(node) << 5U | static_cast<uint32_t>(message);
  frame.bus = bus_of(node);
  frame.length = message == Message::kClearErrors ? 0 : 8;
  store_u32(frame.data.data(), first);
  store_u32(&frame.data[4], second);
  return frame;
}

inline CanFrame request(size_t node, Message message) {
  CanFrame frame = command(node, message);
  frame.remote = true;
  return frame;
}

inline CanFrame set_state(size_t node, AxisState state) {
  return command(node, Message::kSetAxisState, static_cast<uint32_t>(state));
}

inline CanFrame set_torque(size_t node, float torque) {
  return command(node, Message::kSetInputTorque, bits_of(torque));
}

}  // namespace odrive
}  // namespace gtg
