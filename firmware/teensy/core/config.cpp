#include "core/config.h"

#include "core/link/crc32.h"

namespace gtg {
namespace {

template <size_t Count>
bool all_within(const BoundedList<float, Count>& values, float limit) {
  return values.holds_exactly(Count) &&
         std::all_of(values.begin(), values.end(), [limit](float value) { return within(value, -limit, limit); });
}

bool within_ms(uint32_t value, uint32_t low, uint32_t high) { return value >= low && value <= high; }

// The ranges are those of protos/gtg/robot.proto.
bool geometry_in_range(const Hello& h) {
  return all_within(h.pulleys, 102) && all_within(h.mounts, 1) && all_within(h.length_linear, 0.5F) &&
         all_within(h.length_quadratic, 0.2F) && within(h.cable_rigidity, 100, 1e8F) &&
         within(h.cable_lead_length, 0, 100) && within(h.mass, 0.05F, 50) && within(h.inertia, 1e-5F, 10);
}

bool winches_in_range(const Hello& h) {
  return h.reversed < 1U << kWinches && within(h.drum_radius, 0.002F, 0.5F) && within(h.rotor_inertia, 0, 1) &&
         within(h.friction, 0, 10) && within(h.max_speed, 1, 10000) && within(h.current_limit, 1, 120) &&
         within(h.clamp_min, -100, 0) && within(h.clamp_max, 0.01F, 100) && within(h.plan_max, 0.01F, h.clamp_max) &&
         within(h.plan_min, 0, h.plan_max) && absent_or_within(h.friction_scales, 0, 4) &&
         absent_or_within(h.inertia_scales, 0, 4);
}

bool limits_in_range(const Hello& h) {
  return within_ms(h.open_delay_ms, 20, 2000) && within_ms(h.close_delay_ms, 20, 2000) &&
         within_ms(h.shortest_pulse_ms, 10, 1000) && within_ms(h.link_timeout_ms, 200, 5000) &&
         within(h.tracking_limit, 0.005F, 1) && within(h.frame_margin, 0, 10) && within(h.move_speed, 0.01F, 2) &&
         within(h.cable_tolerance, 0.002F, 0.2F) && within(h.length_doubt, 0, 1) && within(h.rigidity_doubt, 0, 1);
}

// The anchors must run anticlockwise from the bottom right around a convex frame.
bool is_frame(const Config& config) {
  for (size_t i = 0; i < kWinches; ++i) {
    const Vec2 corner = config.anchor((i + 1) % kWinches);
    if (dot(turned_left(corner - config.anchor(i)), config.anchor((i + 2) % kWinches) - corner) <= 0) return false;
  }
  const Vec2 top = config.anchor(kTopRight) - config.anchor(kTopLeft);
  return top.x > std::fabs(top.y);
}

uint32_t checksum_of_geometry(const Config& config, size_t i) {
  const std::array<float, 7> values{config.payout_per_turn(i), config.pulley(i).x, config.pulley(i).y,
                                    config.mount(i).x,         config.mount(i).y,  config.length_linear[i],
                                    config.length_quadratic[i]};
  std::array<uint8_t, sizeof values> bytes{};
  // Adding zero turns -0 into 0, so that equal values have equal checksums.
  for (size_t n = 0; n < values.size(); ++n) store_u32(&bytes[4 * n], bits_of(values[n] + 0.0F));
  return crc32(bytes.data(), bytes.size());
}

}  // namespace

Config::Config(const Hello& hello) : Hello(hello) {
  for (size_t i = 0; i < kWinches; ++i) {
    inward_[i] = turned_left(unit(pulley((i + 1) % kWinches) - pulley(i)));
    geometry_checksum_[i] = checksum_of_geometry(*this, i);
    diagonal_ = std::max(diagonal_, norm(pulley((i + 2) % kWinches) - pulley(i)));
  }
}

Refusal Config::check(const Hello& hello) {
  if (hello.protocol_version != kCurrentProtocol) return Refusal::kProtocolVersion;
  const bool in_range = geometry_in_range(hello) && winches_in_range(hello) && limits_in_range(hello);
  return in_range && is_frame(Config(hello)) ? Refusal::kNone : Refusal::kBadValue;
}

float Config::beyond_margin(Vec2 point) const {
  float beyond = 0;
  for (size_t side = 0; side < kWinches; ++side) beyond = std::max(beyond, -clearance(side, point));
  return beyond;
}

float Config::distance_to_margin(Vec2 point, Vec2 direction) const {
  float distance = diagonal_;
  for (size_t side = 0; side < kWinches; ++side) {
    const float approach = -dot(inward_[side], direction);
    if (approach > 0) distance = std::min(distance, std::max(clearance(side, point), 0.0F) / approach);
  }
  return distance;
}

}  // namespace gtg
