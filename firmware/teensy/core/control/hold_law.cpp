#include "core/control/hold_law.h"

namespace gtg {
namespace {

// Close to the stiffness that the paper's cost weights give, so that a run starts and ends without a change in it.
constexpr float kBandwidth = 40;  // rad/s
constexpr float kDampingRatio = 0.8F;
// Damps a drum that moves against the other three, as one with a slack cable does.
constexpr float kDrumDamping = 30;  // 1/s

constexpr float kTrimRate = 2;  // 1/s
// Errors below this, in metres, are not integrated: the trim would hunt back and forth against static friction.
constexpr float kTrimDeadBand = 0.001F;

// Minimum torques, as fractions of plan_min. The one at rest is higher, to leave room for feedback and a heavier can.
constexpr float kMinAtRest = 0.9F;
constexpr float kMinInMotion = 0.5F;

Vec2 weight_of(float mass) { return {0, mass * kGravity}; }

}  // namespace

// The closed-form least-norm solution. The winch furthest outside its limits is fixed there, and the rest solved again.
PerWinch distribute_force(const Config& config, const CableGeometry& geometry, Vec2 force, Pull pull) {
  PerWinch torque{};
  std::array<bool, kWinches> fixed{};
  for (size_t pass = 0; pass < kWinches; ++pass) {
    NormalMatrix normal;
    for (size_t i = 0; i < kWinches; ++i) {
      if (fixed[i]) continue;
      torque[i] = pull.preferred;
      normal.add(geometry.outward[i]);
    }
    // Cables pull inwards: force = -J' torque / r.
    const PerWinch surplus =
        geometry.along_cables(normal.solve(config.drum_radius * force + geometry.resultant(torque)));
    PerWinch violation{};
    for (size_t i = 0; i < kWinches; ++i) {
      if (fixed[i]) continue;
      const float wanted = torque[i] - surplus[i];
      torque[i] = std::clamp(wanted, pull.least, config.clamp_max);
      violation[i] = wanted - torque[i];
    }
    const size_t worst = largest_magnitude(violation);
    if (violation[worst] == 0) break;
    fixed[worst] = true;
  }
  return torque;
}

PerWinch resting_torques(const Config& config, const CableGeometry& geometry, float mass) {
  return distribute_force(config, geometry, weight_of(mass), {config.middle_torque(), kMinAtRest * config.plan_min});
}

bool can_rest_at(const Config& config, Vec2 position) {
  const CableGeometry geometry(config, position);
  const Vec2 weight = weight_of(config.mass);
  const Vec2 pull = (1 / config.drum_radius) * geometry.resultant(resting_torques(config, geometry, config.mass));
  return norm(weight + pull) < 0.02F * weight.y;
}

void HoldLaw::trim(Vec2 estimate_error) {
  trim_ += (kTrimRate * kTick * std::max(norm(estimate_error) - kTrimDeadBand, 0.0F)) * unit(estimate_error);
  if (norm(trim_) > config_.tracking_limit) trim_ = config_.tracking_limit * unit(trim_);
}

Pull HoldLaw::usual_pull() const { return {config_.middle_torque(), kMinInMotion * config_.plan_min}; }

PerWinch HoldLaw::torques(const Setpoint& setpoint, const Estimate& estimate, const CableReadings& cables,
                          Pull pull) const {
  const CableGeometry& geometry = estimate.geometry;
  const Vec2 correction = kBandwidth * kBandwidth * (setpoint.position + trim_ - estimate.position) +
                          2 * kDampingRatio * kBandwidth * (setpoint.velocity - estimate.velocity);

  // (m + m_winch J'J) a + m g
  PerWinch for_rotors = geometry.along_cables(setpoint.acceleration);
  for (size_t i = 0; i < kWinches; ++i) for_rotors[i] *= model_.winch_mass(i);
  const Vec2 force = model_.mass() * setpoint.acceleration + geometry.resultant(for_rotors) + weight_of(model_.mass());
  PerWinch torque = distribute_force(config_, geometry, force, pull);

  // Each winch keeps its own share of the feedback. Moving the share of one that is at a limit to the others would make
  // them ring on their cables. The gains rest on the configured masses, so no learning can destabilise them either.
  const PerWinch for_carriage = geometry.along_cables(geometry.solve_normal(config_.mass * correction));
  const PerWinch corrected = geometry.along_cables(correction);
  const PerWinch shared_rate = geometry.along_cables(estimate.velocity);
  for (size_t i = 0; i < kWinches; ++i) {
    const float feedback = config_.drum_radius * (for_carriage[i] + config_.winch_mass() * corrected[i]);
    torque[i] = std::max(torque[i] - feedback, pull.least);
    torque[i] += kDrumDamping * config_.winch_mass() * config_.drum_radius * (cables.rate[i] - shared_rate[i]);
  }
  return torque;
}

}  // namespace gtg
