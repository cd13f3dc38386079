#pragma once

#include "core/link/messages.h"

namespace gtg {

// The robot's configuration from the host's Hello, and the quantities that are derived from it.
class Config : public Hello {
 public:
  Config() = default;

  // The Hello must have passed check().
  explicit Config(const Hello& hello);

  static Refusal check(const Hello& hello);

  // False before the first handshake.
  bool known() const { return protocol_version != 0; }

  Vec2 pulley(size_t i) const { return {pulleys[2 * i], pulleys[2 * i + 1]}; }
  Vec2 mount(size_t i) const { return {mounts[2 * i], mounts[2 * i + 1]}; }

  // Where the nozzle of an upright carriage would be if this cable had no length.
  Vec2 anchor(size_t i) const { return pulley(i) - mount(i); }

  // 1 if this winch reels in for positive turns and torque, and -1 if it pays out.
  float reel_in_sign(size_t i) const { return (reversed >> i & 1U) != 0 ? -1.0F : 1.0F; }
  float payout_per_turn(size_t i) const { return -reel_in_sign(i) * kRadiansPerTurn * drum_radius; }

  // A checksum of every setting that converts this winch's encoder count to a position on the wall.
  uint32_t geometry_checksum(size_t i) const { return geometry_checksum_[i]; }

  float middle_torque() const { return (plan_min + plan_max) / 2; }

  // Whether `gtg calibrate auto` has measured this robot. If not, its settings may be far from the truth.
  bool measured() const { return rigidity_doubt > 0; }

  bool has_length_calibration(size_t i) const { return length_linear[i] != 0; }
  float friction_of(size_t i) const { return friction * (friction_scales.size() == 0 ? 1 : friction_scales[i]); }
  float inertia_scale(size_t i) const { return inertia_scales.size() == 0 ? 1 : inertia_scales[i]; }

  // A rotor's inertia, as a mass on its cable.
  float winch_mass() const { return rotor_inertia / (drum_radius * drum_radius); }

  // How much longer a cable is at this torque than at middle_torque().
  float stretch(float length, float torque) const {
    return (torque - middle_torque()) / drum_radius * (length + cable_lead_length) / cable_rigidity;
  }

  // The largest tracking error at which paint counts as on its path: 20 mm on the paper's robot, which needs 25 mm.
  float path_tolerance() const { return tracking_limit / 3; }

  // The frame's longer diagonal, which no cable's length exceeds.
  float diagonal() const { return diagonal_; }

  // How far a point is outside the frame margin; zero inside it.
  float beyond_margin(Vec2 point) const;

  // How far the nozzle can go from a point along a unit vector before it crosses the margin outwards.
  float distance_to_margin(Vec2 point, Vec2 direction) const;

 private:
  float clearance(size_t side, Vec2 point) const { return dot(inward_[side], point - pulley(side)) - frame_margin; }

  // The normal of the frame's side from each pulley to the next.
  std::array<Vec2, kWinches> inward_{};
  std::array<uint32_t, kWinches> geometry_checksum_{};
  float diagonal_ = 0;
};

}  // namespace gtg
