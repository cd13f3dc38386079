#include "core/control/posed_cable_geometry.h"
#include "core/control/stretch_estimator.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

// Eight knots of x = t^2, with a torque and a tension that rise steadily.
std::unique_ptr<KnotBuffer> accelerating_knots() {
  KnotBatch batch = still_batch(0, 8);
  for (size_t knot = 0; knot < 8; ++knot) {
    const float time = static_cast<float>(knot) * kKnotStep;
    batch.state[knot * kStateSize + 1] = time * time;
    batch.state[knot * kStateSize + 4] = 2 * time;
    batch.torque[knot * kWinches] = 10 * time;
    batch.tension[knot * kWinches] = 100 * time;
  }
  auto knots = std::make_unique<KnotBuffer>();
  knots->begin(8);
  CHECK(knots->append(Config(paper_hello()), batch) == Refusal::kNone);
  return knots;
}

// The scale that is estimated after ten seconds in which the load swings and the geometry's error drifts.
float estimated_scale(float true_scale, float slip) {
  StretchEstimator estimator;
  for (int ms = 0; ms < 10000; ++ms) {
    const float time = static_cast<float>(ms) * kTick;
    const float expected = 0.002F * std::sin(3 * time);
    estimator.observe(expected, true_scale * expected + 0.0001F * time + (time > 5 ? slip : 0), 0.5F * kTick);
  }
  return estimator.scale();
}

TEST(a_plan_is_exact_between_its_knots_and_its_torque_is_read_ahead) {
  const auto knots = accelerating_knots();
  const PlannedMotion plan(*knots, 38);
  CHECK_NEAR(plan.pose().value.xy.x, 0.038F * 0.038F, 1e-7F);
  CHECK_NEAR(plan.pose().rate.xy.x, 0.076F, 1e-5F);
  CHECK_NEAR(plan.pose().acceleration.xy.x, 2, 0.01F);
  CHECK_NEAR(plan.tension(0).value, 3.8F, 1e-4F);
  CHECK_NEAR(plan.tension(0).rate, 100, 0.01F);
  CHECK_NEAR(plan.torque(0, 0.003F), 0.41F, 1e-5F);
}

TEST(a_plan_stands_at_its_first_knot_before_it_and_at_its_last_after_it) {
  const auto knots = accelerating_knots();
  CHECK(PlannedMotion(*knots, -400).pose().value.xy.x == 0);
  CHECK_NEAR(PlannedMotion(*knots, 500).pose().value.xy.x, 0.07F * 0.07F, 1e-7F);
}

TEST(four_lengths_tell_a_rotation_from_a_translation_and_their_null_space_sum_sees_neither) {
  const Config config(paper_hello());
  const Vec3 pose{0.03F, {-1, 0.4F}};
  const Vec3 motion{0.004F, {0.001F, -0.002F}};
  const PosedCableGeometry geometry(config, pose);
  const PerWinch changes = geometry.excess_length(PosedCableGeometry(config, pose + motion).length);

  const Vec3 fitted = geometry.fit_pose(changes, 0);
  CHECK_NEAR(fitted.theta, motion.theta, 3e-4F);
  CHECK_NEAR(norm(fitted.xy - motion.xy), 0, 3e-5F);
  CHECK_NEAR(dot(geometry.null_space_weights(0), changes), 0, 2e-5F);
}

TEST(the_stretch_estimator_learns_softer_and_stiffer_cables_in_spite_of_drifting_geometry) {
  CHECK_NEAR(estimated_scale(2.5F, 0), 2.5F, 0.1F);
  CHECK_NEAR(estimated_scale(0.6F, 0), 0.6F, 0.1F);
}

TEST(the_stretch_estimator_learns_little_from_a_slip_and_nothing_from_a_nan) {
  CHECK_NEAR(estimated_scale(1.3F, 0.08F), 1.3F, 0.3F);
  CHECK_NEAR(estimated_scale(1.3F, NAN), 1.3F, 0.1F);
}

TEST(extra_tensions_give_their_force_and_no_moment) {
  const PosedCableGeometry geometry(Config(paper_hello()), {0, {-1, 0.4F}});
  const PerWinch tension = geometry.tensions_for({1, 5}, 0);
  float moment = 0;
  for (size_t i = 0; i < kWinches; ++i) moment += tension[i] * geometry.rate(i, {1, {}});
  CHECK_NEAR(norm(geometry.resultant(tension) + Vec2{1, 5}), 0, 1e-3F);
  CHECK_NEAR(moment, 0, 1e-4F);
}

}  // namespace
}  // namespace gtg::test
