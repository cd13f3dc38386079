// The paper's robot, inputs for the core, and a reader of its telemetry.
#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

#include "core/config.h"
#include "core/control/cable_geometry.h"
#include "core/link/wire.h"
#include "core/run/knot.h"
#include "harness.h"

namespace gtg::test {

template <typename T, size_t Capacity>
void add_all(BoundedList<T, Capacity>& list, std::initializer_list<T> values) {
  for (const T value : values) list.add(value);
}

template <typename T>
Span<T> span_of(const std::vector<T>& items) {
  return {items.data(), items.size()};
}

inline Hello paper_hello() {
  Hello hello;
  hello.protocol_version = kCurrentProtocol;
  add_all(hello.pulleys, {1.52F, -1.22F, 1.52F, 1.22F, -1.52F, 1.22F, -1.52F, -1.22F});
  add_all(hello.mounts, {0.094F, -0.061F, 0.094F, 0.061F, -0.094F, 0.061F, -0.094F, -0.061F});
  add_all(hello.length_linear, {0.0F, 0.0F, 0.0F, 0.0F});
  hello.length_quadratic = hello.length_linear;
  hello.drum_radius = 0.0127F;
  hello.rotor_inertia = 1.96e-4F;
  hello.friction = 0.075F;
  hello.max_speed = 600;
  hello.current_limit = 20;
  hello.clamp_min = -0.1F;
  hello.clamp_max = hello.plan_max = 1.2F;
  hello.plan_min = 0.1F;
  hello.mass = 1.15F;
  hello.inertia = 0.009F;
  hello.cable_rigidity = 20000;
  hello.cable_lead_length = 0.4F;
  hello.open_delay_ms = hello.close_delay_ms = 400;
  hello.shortest_pulse_ms = 150;
  hello.link_timeout_ms = 1000;
  hello.tracking_limit = 0.06F;
  hello.frame_margin = 0.12F;
  hello.move_speed = 0.4F;
  hello.cable_tolerance = 0.015F;
  return hello;
}

inline CableReadings cables_at(const Config& config, Vec2 position, Vec2 velocity = {}) {
  const CableGeometry geometry(config, position);
  return {geometry.length, geometry.along_cables(velocity), geometry.length};
}

// A batch of knots at rest at the frame's centre. Each knot's mark is its number.
inline KnotBatch still_batch(int32_t first, int32_t count, bool paint = false) {
  KnotBatch batch;
  batch.run = 1;
  batch.first = static_cast<uint32_t>(first);
  for (int32_t knot = first; knot < first + count; ++knot) {
    for (size_t i = 0; i < kStateSize; ++i) batch.state.add(0);
    for (size_t i = 0; i < kGainSize; ++i) batch.gain.add(0);
    add_all(batch.torque, {0.6F, 0.7F, 0.7F, 0.6F});
    add_all(batch.tension, {47.0F, 55.0F, 55.0F, 47.0F});
    batch.paint.add(paint);
    batch.mark.add(static_cast<uint32_t>(knot));
  }
  return batch;
}

enum TelemetryField : uint32_t { kTimeField = 1, kButtonField = 31, kWorstTickField = 32, kOverrunsField = 33 };

// An integer field of the Telemetry in the link's first frame.
inline uint32_t telemetry_field(Span<uint8_t> link, uint32_t field) {
  FrameReader reader;
  WireReader frame(reader.read(link).value());
  while (frame.next() && !frame.holds_message()) continue;
  uint32_t value = 0;
  for (WireReader in(frame.message()); in.next();) {
    if (in.field() == field) in.read(value);
  }
  return value;
}

}  // namespace gtg::test
