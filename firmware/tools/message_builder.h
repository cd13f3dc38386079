// The host's side of the link, as much of it as the tools need.
#pragma once

#include <vector>

#include "core/link/crc32.h"
#include "core/link/messages.h"
#include "core/link/wire.h"

namespace gtg::tools {

using Bytes = std::vector<uint8_t>;

// A Protobuf message of any length. The core's writer holds only a Telemetry.
class MessageBuilder {
 public:
  MessageBuilder& number(uint32_t field, uint32_t value) { return tag(field, WireType::kVarint).varint(value); }
  MessageBuilder& fixed(uint32_t field, uint32_t value) { return tag(field, WireType::kFixed32).word(value); }
  MessageBuilder& real(uint32_t field, float value) { return fixed(field, bits_of(value)); }

  MessageBuilder& nested(uint32_t field, const MessageBuilder& body) {
    tag(field, WireType::kBytes).varint(static_cast<uint32_t>(body.bytes_.size()));
    bytes_.insert(bytes_.end(), body.bytes_.begin(), body.bytes_.end());
    return *this;
  }

  template <typename T, size_t Capacity>
  MessageBuilder& packed(uint32_t field, const BoundedList<T, Capacity>& values) {
    MessageBuilder body;
    for (const T value : values) {
      if constexpr (std::is_same_v<T, float>) {
        body.word(bits_of(value));
      } else {
        body.varint(static_cast<uint32_t>(value));
      }
    }
    return nested(field, body);
  }

  const Bytes& bytes() const { return bytes_; }

 private:
  MessageBuilder& tag(uint32_t field, WireType type) { return varint(field << 3U | static_cast<uint32_t>(type)); }

  MessageBuilder& varint(uint32_t value) {
    for (; value >= 0x80; value >>= 7U) bytes_.push_back(static_cast<uint8_t>(value | 0x80U));
    bytes_.push_back(static_cast<uint8_t>(value));
    return *this;
  }

  MessageBuilder& word(uint32_t value) {
    bytes_.resize(bytes_.size() + 4);
    store_u32(&bytes_[bytes_.size() - 4], value);
    return *this;
  }

  Bytes bytes_;
};

inline MessageBuilder message_of(const Hello& h) {
  MessageBuilder out;
  out.number(1, h.protocol_version).packed(2, h.pulleys).packed(3, h.mounts);
  out.packed(4, h.length_linear).packed(5, h.length_quadratic).number(6, h.reversed);
  uint32_t field = 7;
  for (const float value :
       {h.drum_radius, h.rotor_inertia, h.friction, h.max_speed, h.current_limit, h.clamp_min, h.clamp_max, h.plan_min,
        h.plan_max, h.mass, h.inertia, h.cable_rigidity, h.cable_lead_length})
    out.real(field++, value);
  for (const uint32_t ms : {h.open_delay_ms, h.close_delay_ms, h.shortest_pulse_ms, h.link_timeout_ms})
    out.number(field++, ms);
  for (const float value : {h.tracking_limit, h.frame_margin, h.move_speed, h.cable_tolerance}) {
    out.real(field++, value);
  }
  return out;
}

inline MessageBuilder message_of(const KnotBatch& batch) {
  MessageBuilder out;
  out.fixed(1, batch.run).number(2, batch.first).packed(3, batch.state).packed(4, batch.torque);
  return out.packed(5, batch.gain).packed(6, batch.tension).packed(7, batch.paint).packed(8, batch.mark);
}

inline Bytes frame_of(Bytes message) {
  const size_t size = message.size();
  message.resize(size + kChecksumSize);
  store_u32(&message[size], crc32(message.data(), size));
  Bytes frame{1};
  size_t code_at = 0;
  for (const uint8_t byte : message) {
    if (byte != 0) {
      frame.push_back(byte);
      if (++frame[code_at] < 0xFF) continue;
    }
    code_at = frame.size();
    frame.push_back(1);
  }
  frame.push_back(0);
  return frame;
}

}  // namespace gtg::tools
