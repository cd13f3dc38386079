#include "core/control/hold_law.h"
#include "core/control/line_trajectory.h"
#include "core/control/plan_law.h"
#include "core/control/torque_blender.h"
#include "core/control/winch_ratchet.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

TEST(the_estimate_is_exact_for_an_upright_carriage_even_on_a_crooked_frame) {
  Hello hello = paper_hello();
  hello.pulleys[3] += 0.1F;
  const Config config(hello);
  for (const Vec2 position : {Vec2{0, 0}, Vec2{1.3F, 0.9F}, Vec2{-1.2F, -1.3F}}) {
    const Estimate estimate = estimate_from_top_cables(config, cables_at(config, position, {1.5F, -0.5F}));
    CHECK(estimate.valid);
    CHECK_NEAR(norm(estimate.position - position), 0, 1e-5F);
    CHECK_NEAR(norm(estimate.velocity - Vec2{1.5F, -0.5F}), 0, 1e-4F);
  }
}

TEST(top_cables_too_short_to_meet_give_no_estimate_and_no_nan) {
  const Estimate estimate = estimate_from_top_cables(Config(paper_hello()), {{1, 1, 1, 1}, {}, {}});
  CHECK(!estimate.valid && std::isfinite(norm(estimate.position) + norm(estimate.velocity)));
}

TEST(the_plans_law_extrapolates_the_position_and_ignores_rotation) {
  Knot knot;
  knot.state = {0.3F, 1, 2, 5, 0.5F, -1};
  knot.torque = {0.1F, 0.2F, 0.3F, 0.4F};
  knot.gain = {0, 0, 0, 0, 0, 0, 99, 10, 20, 99, 1, 2};
  Estimate estimate;
  estimate.position = {1, 2};
  const PerWinch torque = plan_torques(knot, extrapolate(knot, 0.004F), estimate);
  CHECK(torque[0] == 0.1F);
  CHECK_NEAR(torque[1], 0.2F + 10 * 0.002F - 20 * 0.004F + 0.5F - 2, 1e-5F);
}

TEST(distributed_torques_give_the_force_and_keep_their_limits) {
  const Config config(paper_hello());
  for (const Vec2 position : {Vec2{0, 0}, Vec2{0, 0.9F}, Vec2{1.25F, 0}, Vec2{-1.3F, -1.05F}}) {
    const CableGeometry geometry(config, position);
    const PerWinch torque = distribute_force(config, geometry, {2, 12}, {0.65F, 0.05F});
    CHECK_NEAR(norm((-1 / config.drum_radius) * geometry.resultant(torque) - Vec2{2, 12}), 0, 0.1F);
    for (const float value : torque) CHECK(within(value, 0.05F, config.clamp_max));
  }
}

TEST(the_carriage_cannot_rest_close_under_the_top) {
  const Config config(paper_hello());
  CHECK(can_rest_at(config, {0, 0.9F}));
  CHECK(!can_rest_at(config, {0, 1.05F}));
}

TEST(a_move_is_continuous_keeps_its_speed_and_ends_exactly_at_its_target) {
  const Vec2 from{0.1F, 0.2F};
  for (const Vec2 to : {from, Vec2{0.101F, 0.2F}, Vec2{-1.1F, 0.7F}}) {
    LineTrajectory line = LineTrajectory::move(from, to, 0.4F, 2);
    for (Vec2 last = from; !line.finished(); line.advance(1)) {
      const Setpoint setpoint = line.setpoint();
      CHECK_NEAR(norm(setpoint.position - last - kTick * setpoint.velocity), 0, 3e-6F);
      CHECK(norm(setpoint.velocity) <= 0.4001F);
      last = setpoint.position;
    }
    CHECK(line.setpoint().position.x == to.x && line.setpoint().position.y == to.y);
  }
}

TEST(braking_starts_from_the_present_motion) {
  LineTrajectory line = LineTrajectory::brake({1, 0}, {0, 2}, 8);
  CHECK_NEAR(norm(line.setpoint().position - Vec2{1, 0}), 0, 1e-6F);
  CHECK_NEAR(line.setpoint().velocity.y, 2, 1e-6F);
  line.advance(251);
  CHECK_NEAR(line.setpoint().position.y, 0.25F, 1e-6F);
}

TEST(a_blend_starts_at_the_last_torque_and_gives_the_new_force_long_before_the_new_tension) {
  const CableGeometry geometry(Config(paper_hello()), {});
  const PerWinch wanted{0.6F, 0.7F, 0.7F, 0.6F};
  TorqueBlender blender;
  blender.begin(300);
  std::vector<PerWinch> sent;
  for (int32_t ms = 0; ms <= 300; ++ms) sent.push_back(blender.blend(wanted, {0.2F, 0.2F, 0.2F, 0.2F}, geometry));
  CHECK_NEAR(sent[0][1], 0.2F, 1e-6F);
  CHECK_NEAR(norm(geometry.resultant(sent[30]) - geometry.resultant(wanted)), 0, 1e-5F);
  CHECK(sent[30][1] < 0.3F && sent[300] == wanted);
}

TEST(the_ratchet_resists_paying_out_up_to_the_middle_torque_and_never_reels_in) {
  const Config config(paper_hello());
  WinchRatchet ratchet(config);
  CHECK(ratchet.torques({}) == PerWinch{});
  const PerWinch torque = ratchet.torques({{}, {}, {-0.1F, 0.005F, 1, 0}});
  CHECK(torque[0] == 0 && within(torque[1], 0.1F, 0.3F));
  CHECK_NEAR(torque[2], config.middle_torque(), 1e-4F);
  CHECK(ratchet.torques({{}, {}, {-0.095F, 0, 0.9F, 0}})[0] > 0.1F);
}

}  // namespace
}  // namespace gtg::test
