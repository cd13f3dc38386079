#include "core/control/load_estimator.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

using Unknowns = std::array<float, LoadEstimator::kUnknowns>;

constexpr Unknowns kTruth{0.18F, 0.13F, 0.16F, 0.14F, 0.02F, 2, 1.8F};

// The forces on a carriage that moves in a figure of eight, and whose torques balance the given truth and the wind.
LoadEstimator::Forces forces_at(const Config& config, int32_t ms, const Unknowns& truth, Vec2 wind) {
  const float phase = 1.5F * kTick * static_cast<float>(ms);
  const CableGeometry geometry(config, {std::sin(phase), 0.6F * std::sin(2 * phase)});
  const Vec2 acceleration = -2.25F * Vec2{std::sin(phase), 2.4F * std::sin(2 * phase)};
  const PerWinch rate = geometry.along_cables(1.5F * Vec2{std::cos(phase), 1.2F * std::cos(2 * phase)});

  LoadEstimator::Forces forces;
  for (size_t i = 0; i < kWinches; ++i)
    forces.per_unit[i] = (sliding(rate[i]) / config.drum_radius) * geometry.outward[i];
  forces.per_unit[LoadEstimator::kViscous] = (1 / config.drum_radius) * geometry.resultant(rate);
  forces.per_unit[LoadEstimator::kInertia] =
      config.winch_mass() * geometry.resultant(geometry.along_cables(acceleration));
  forces.per_unit[LoadEstimator::kMass] = acceleration + Vec2{0, kGravity};
  forces.pull = wind;
  for (size_t i = 0; i < truth.size(); ++i) forces.pull += -truth[i] * forces.per_unit[i];
  return forces;
}

struct Learner {
  Config config{paper_hello()};
  LoadEstimator loads;

  Learner() { loads.reset(config); }

  void move(int32_t seconds, const Unknowns& truth, Vec2 wind = {}) {
    for (int32_t ms = 0; ms < 1000 * seconds; ++ms) loads.observe(forces_at(config, ms, truth, wind), 1);
  }

  float worst_friction_error(const Unknowns& truth) const {
    float worst = 0;
    for (size_t i = 0; i < kWinches; ++i) worst = std::max(worst, std::fabs(loads[i] - truth[i]));
    return worst;
  }
};

TEST(some_seconds_of_motion_show_each_winchs_friction_the_inertia_and_the_mass_and_the_doubt_falls) {
  Learner learner;
  const LoadEstimator::Forces probe = forces_at(learner.config, 300, kTruth, {});
  CHECK(learner.loads.doubt(probe) > 10);
  learner.move(8, kTruth);
  CHECK_NEAR(learner.worst_friction_error(kTruth), 0, 0.005F);
  CHECK_NEAR(learner.loads[LoadEstimator::kInertia], 2, 0.03F);
  CHECK_NEAR(learner.loads[LoadEstimator::kMass], 1.8F, 0.02F);
  CHECK(learner.loads.doubt(probe) < 2);
}

TEST(a_gust_or_a_nan_teaches_next_to_nothing) {
  Learner learner;
  learner.move(8, kTruth);
  learner.move(1, kTruth, {15, 0});
  learner.move(1, kTruth, {NAN, NAN});
  CHECK_NEAR(learner.worst_friction_error(kTruth), 0, 0.01F);
}

TEST(friction_that_changes_is_learnt_again_within_a_minute) {
  Learner learner;
  learner.move(60, kTruth);
  Unknowns warm = kTruth;
  for (size_t i = 0; i < kWinches; ++i) warm[i] /= 2;
  learner.move(60, warm);
  CHECK_NEAR(learner.worst_friction_error(warm), 0, 0.01F);
}

TEST(nothing_is_learnt_beyond_its_bounds) {
  Learner learner;
  learner.move(8, {0.18F, 0.13F, 0.16F, 0.14F, 0.02F, 1, 2.4F});
  CHECK_NEAR(learner.loads[LoadEstimator::kMass], 2 * learner.config.mass, 0.01F);
}

TEST(an_earlier_jobs_friction_outweighs_the_settings_but_not_what_is_well_known) {
  OptionalPerWinch earlier;
  add_all(earlier, {0.2F, 0.17F, 0.18F, 0.21F});
  Learner fresh;
  fresh.loads.recall(earlier);
  CHECK_NEAR(fresh.loads[3], 0.21F, 0.01F);

  Learner experienced;
  experienced.move(8, kTruth);
  experienced.loads.recall(earlier);
  CHECK_NEAR(experienced.loads[3], kTruth[3], 0.02F);
}

}  // namespace
}  // namespace gtg::test
