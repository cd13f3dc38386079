#pragma once

#include "core/link/messages.h"

namespace gtg {

// The robot as the host's Hello describes it, and what follows from that.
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

  // 1 where positive turns and torque reel in, else -1.
  float winding(size_t i) const { return (reversed >> i & 1U) != 0 ? -1.0F : 1.0F; }
  float payout_per_turn(size_t i) const { return -winding(i) * kTurn * drum_radius; }

  // A checksum of all that turns this cable's count into a place on the wall.
  uint32_t geometry(size_t i) const { return geometry_[i]; }

  float middle_torque() const { return (plan_min + plan_max) / 2; }

  // Enough to turn a drum that is half as stiff again as configured.
  float light_torque() const { return 1.5F * friction + 0.1F * middle_torque(); }

  // A rotor's inertia, as a mass on its cable.
  float winch_mass() const { return rotor_inertia / (drum_radius * drum_radius); }

  // The torque that a drum's friction takes at this cable speed. It counts in full from 2 cm/s.
  float friction_at(float rate) const { return friction * std::clamp(rate / 0.02F, -1.0F, 1.0F); }

  // How much longer a cable is at this torque than at the middle one.
  float stretch(float length, float torque) const {
    return (torque - middle_torque()) / drum_radius * (length + cable_lead_length) / cable_rigidity;
  }

  // How far from its set-point the carriage may paint. On the paper's robot, a little inside the 25 mm that it needs.
  float path_tolerance() const { return tracking_limit / 3; }

  // No cable is longer.
  float diagonal() const { return diagonal_; }

  // How far a point is outside the frame margin; zero inside it.
  float beyond_margin(Vec2 point) const;

  // How far the nozzle can go from a point along a unit vector before it crosses the margin outwards.
  float room(Vec2 point, Vec2 direction) const;

 private:
  float clearance(size_t side, Vec2 point) const { return dot(inward_[side], point - pulley(side)) - frame_margin; }

  // The normal of the frame's side from each pulley to the next.
  std::array<Vec2, kWinches> inward_{};
  std::array<uint32_t, kWinches> geometry_{};
  float diagonal_ = 0;
};

}  // namespace gtg
