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

Vec2 weight(const Config& config) { return {0, config.mass * kGravity}; }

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

PerWinch resting_torques(const Config& config, const CableGeometry& geometry) {
  return distribute_force(config, geometry, weight(config), {config.middle_torque(), kMinAtRest * config.plan_min});
}

bool can_rest_at(const Config& config, Vec2 position) {
  const CableGeometry geometry(config, position);
  const Vec2 unbalanced =
      weight(config) + (1 / config.drum_radius) * geometry.resultant(resting_torques(config, geometry));
  return norm(unbalanced) < 0.02F * weight(config).y;
}

void HoldLaw::engage(Vec2 target, const CableReadings& cables, const Estimate& estimate) {
  const CableGeometry geometry(config_, target);
  trim_ = target - estimate.position + geometry.fit_motion(geometry.excess_length(cables.length));
}

void HoldLaw::trim(Vec2 estimate_error) {
  trim_ += (kTrimRate * kTick * std::max(norm(estimate_error) - kTrimDeadBand, 0.0F)) * unit(estimate_error);
  // Near the top of a large frame, stretch moves the estimate by several times itself.
  const float limit = config_.tracking_limit + 4 * config_.stretch(config_.diagonal(), config_.clamp_max);
  if (norm(trim_) > limit) trim_ = limit * unit(trim_);
}

Pull HoldLaw::usual_pull() const { return {config_.middle_torque(), kMinInMotion * config_.plan_min}; }

PerWinch HoldLaw::torques(const Setpoint& setpoint, const CableReadings& cables, Pull pull,
                          const PerWinch& friction) const {
  const CableGeometry geometry(config_, setpoint.position);
  const Vec2 velocity = geometry.fit_motion(cables.rate);
  const Vec2 position_error = trim_ - geometry.fit_motion(geometry.excess_length(cables.length));
  const Vec2 acceleration = setpoint.acceleration + kBandwidth * kBandwidth * position_error +
                            2 * kDampingRatio * kBandwidth * (setpoint.velocity - velocity);

  // (m + m_winch J'J) a + m g
  const Vec2 force = config_.mass * acceleration +
                     config_.winch_mass() * geometry.resultant(geometry.along_cables(acceleration)) + weight(config_);
  PerWinch torque = distribute_force(config_, geometry, force, pull);

  const PerWinch planned_rate = geometry.along_cables(setpoint.velocity);
  const PerWinch shared_rate = geometry.along_cables(velocity);
  for (size_t i = 0; i < kWinches; ++i) {
    torque[i] -= friction[i] * sliding(planned_rate[i]);
    torque[i] += kDrumDamping * config_.winch_mass() * config_.drum_radius * (cables.rate[i] - shared_rate[i]);
  }
  return torque;
}

}  // namespace gtg
