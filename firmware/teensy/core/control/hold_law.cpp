#include "core/control/hold_law.h"

namespace gtg {
namespace {

// Close to what the paper's weights give, so that a run starts and ends without a change of stiffness.
constexpr float kBandwidth = 40;  // rad/s
constexpr float kDampingRatio = 0.8F;
// Damps a drum that moves against the other three, as one with a slack cable does.
constexpr float kDrumDamping = 30;  // 1/s

constexpr float kTrimRate = 2;  // 1/s
// An integrator that chased errors this small would hunt around static friction.
constexpr float kTrimDeadBand = 0.001F;

// The lowest torques, as shares of a plan's. A place to rest leaves some in hand for feedback and a heavier can.
constexpr float kLeastToRest = 0.9F;
constexpr float kLeastInMotion = 0.5F;

Vec2 weight(const Config& config) { return {0, config.mass * kGravity}; }

}  // namespace

// The closed-form least-norm solution. The winch furthest outside its limits is fixed there, and the rest solved again.
PerWinch distribute(const Config& config, const Layout& layout, Vec2 force, float least) {
  PerWinch torque{};
  std::array<bool, kWinches> fixed{};
  for (size_t pass = 0; pass < kWinches; ++pass) {
    NormalMatrix normal;
    for (size_t i = 0; i < kWinches; ++i) {
      if (fixed[i]) continue;
      torque[i] = config.middle_torque();
      normal.add(layout.outward[i]);
    }
    // Cables pull inwards: force = -J' torque / r.
    const PerWinch surplus = layout.along(normal.solve(config.drum_radius * force + layout.sum(torque)));
    PerWinch violation{};
    for (size_t i = 0; i < kWinches; ++i) {
      if (fixed[i]) continue;
      const float wanted = torque[i] - surplus[i];
      torque[i] = std::clamp(wanted, least, config.clamp_max);
      violation[i] = wanted - torque[i];
    }
    const size_t worst = largest_magnitude(violation);
    if (violation[worst] == 0) break;
    fixed[worst] = true;
  }
  return torque;
}

PerWinch resting_torques(const Config& config, const Layout& layout) {
  return distribute(config, layout, weight(config), kLeastToRest * config.plan_min);
}

bool can_rest_at(const Config& config, Vec2 position) {
  const Layout layout(config, position);
  const Vec2 unbalanced = weight(config) + (1 / config.drum_radius) * layout.sum(resting_torques(config, layout));
  return norm(unbalanced) < 0.02F * weight(config).y;
}

void HoldLaw::engage(Vec2 target, const Cables& cables, const Estimate& estimate) {
  const Layout layout(config_, target);
  trim_ = target - estimate.position + layout.fit(layout.excess(cables.length));
}

void HoldLaw::trim(Vec2 estimate_error) {
  trim_ += (kTrimRate * kTick * std::max(norm(estimate_error) - kTrimDeadBand, 0.0F)) * unit(estimate_error);
  // Near the top of a large frame, stretch moves the estimate by several times itself.
  const float limit = config_.tracking_limit + 4 * config_.stretch(config_.diagonal(), config_.clamp_max);
  if (norm(trim_) > limit) trim_ = limit * unit(trim_);
}

PerWinch HoldLaw::torques(const Setpoint& setpoint, const Cables& cables) const {
  const Layout layout(config_, setpoint.position);
  const Vec2 velocity = layout.fit(cables.rate);
  const Vec2 position_error = trim_ - layout.fit(layout.excess(cables.length));
  const Vec2 acceleration = setpoint.acceleration + kBandwidth * kBandwidth * position_error +
                            2 * kDampingRatio * kBandwidth * (setpoint.velocity - velocity);

  // (m + m_winch J'J) a + m g
  const Vec2 force =
      config_.mass * acceleration + config_.winch_mass() * layout.sum(layout.along(acceleration)) + weight(config_);
  PerWinch torque = distribute(config_, layout, force, kLeastInMotion * config_.plan_min);

  const PerWinch planned_rate = layout.along(setpoint.velocity);
  const PerWinch shared_rate = layout.along(velocity);
  for (size_t i = 0; i < kWinches; ++i) {
    torque[i] -= config_.friction_at(planned_rate[i]);
    torque[i] += kDrumDamping * config_.winch_mass() * config_.drum_radius * (cables.rate[i] - shared_rate[i]);
  }
  return torque;
}

}  // namespace gtg
