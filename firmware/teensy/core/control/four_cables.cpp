#include "core/control/four_cables.h"

#include "core/control/layout.h"

namespace gtg {
namespace {

// By how much a drive's tracking filter delays its speed: two over its bandwidth.
constexpr float kSpeedLag = 0.002F;

// The cables have little leverage on the carriage's rotation, so the plan's counts as a fifth cable with this lever.
// A length is off by a millimetre where a speed is nearly exact, and the twist's rotation is what damps rocking.
constexpr float kPoseLever = 0.03F;  // m
constexpr float kTwistLever = 0.003F;

using Jacobian = std::array<Vec3, kWinches>;

// Least squares, with the rotation eliminated last.
class Fit {
 public:
  explicit Fit(const Jacobian& jacobian) : jacobian_(jacobian) {
    for (const Vec3& row : jacobian) {
      normal_.add(row.place);
      by_turn_ = by_turn_ + row.theta * row;
    }
    shift_for_turn_ = normal_.solve(by_turn_.place);
  }

  Vec3 to(const PerWinch& changes, float lever) const {
    Vec3 sum;
    for (size_t i = 0; i < kWinches; ++i) sum = sum + changes[i] * jacobian_[i];
    const float leverage = by_turn_.theta - dot(by_turn_.place, shift_for_turn_) + lever * lever;
    const float turn = (sum.theta - dot(sum.place, shift_for_turn_)) / leverage;
    return {turn, normal_.solve(sum.place) - turn * shift_for_turn_};
  }

 private:
  const Jacobian& jacobian_;
  NormalMatrix normal_;
  Vec3 by_turn_;
  Vec2 shift_for_turn_;
};

}  // namespace

Deviation FourCables::estimate(const PlannedMotion& plan, const Smooth<Vec3>& pose) {
  const Cables& cables = winches_.cables();
  const float cosine = std::cos(pose.value.theta);
  const float sine = std::sin(pose.value.theta);
  const float compliance = 1 / config_.cable_rigidity;
  const float homing_tension = config_.middle_torque() / config_.drum_radius;

  Deviation deviation;
  Jacobian jacobian;
  PerWinch length_error{};
  PerWinch rate_error{};
  for (size_t i = 0; i < kWinches; ++i) {
    const Vec2 arm = cosine * config_.mount(i) + sine * turned_left(config_.mount(i));
    const Vec2 cable = pose.value.place + arm - config_.pulley(i);
    const float length = norm(cable);
    const Vec2 outward = (1 / length) * cable;
    jacobian[i] = {dot(turned_left(arm), outward), outward};

    // A calibration finds the length at the middle tension, so it has that part of the stretch already.
    const float spring = length + config_.cable_lead_length;
    const float homed = config_.length_linear[i] == 0 ? winches_.homed_length(i) : length;
    const Smooth<float> tension = plan.tension(i);
    const float load = tension.value * spring - homing_tension * (homed + config_.cable_lead_length);
    length_error[i] = length - compliance * load - cables.length[i];

    const auto rate_after = [&](float time) {
      return dot(jacobian[i], pose.rate_after(time)) * (1 - compliance * tension.value) -
             compliance * spring * tension.rate_after(time);
    };
    rate_error[i] = rate_after(-kSpeedLag) - cables.rate[i];
    deviation.planned_rate[i] = rate_after(kSpeedLag);
  }

  const Fit fit(jacobian);
  deviation.pose = fit.to(length_error, kPoseLever);
  deviation.twist = fit.to(rate_error, kTwistLever);
  return deviation;
}

}  // namespace gtg
