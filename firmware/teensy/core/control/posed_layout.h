#pragma once

#include "core/control/layout.h"
#include "core/control/planned_motion.h"

namespace gtg {

// How the cables lie when the carriage may be turned. J gains a column for the rotation: each cable's lever.
class PosedLayout : public Layout {
 public:
  PosedLayout(const Config& config, Vec3 pose) {
    const float cosine = std::cos(pose.theta);
    const float sine = std::sin(pose.theta);
    for (size_t i = 0; i < kWinches; ++i) {
      const Vec2 arm = cosine * config.mount(i) + sine * turned_left(config.mount(i));
      const Vec2 cable = pose.place + arm - config.pulley(i);
      length[i] = norm(cable);
      outward[i] = unit(cable);
      lever_[i] = dot(turned_left(arm), outward[i]);
    }
    shift_for_turn_ = fit(lever_);
    for (size_t i = 0; i < kWinches; ++i) own_lever_[i] = lever_[i] - dot(outward[i], shift_for_turn_);
  }

  // One row of J, times a motion.
  float rate(size_t winch, Vec3 motion) const {
    return lever_[winch] * motion.theta + dot(outward[winch], motion.place);
  }

  // The motion that best explains these changes of length, if a fifth cable on `steadying_lever` says it has no turn.
  Vec3 fit_pose(const PerWinch& changes, float steadying_lever) const {
    const float turn = dot(own_lever_, changes) / (dot(own_lever_, own_lever_) + steadying_lever * steadying_lever);
    return {turn, fit(changes) - turn * shift_for_turn_};
  }

  // The least change of the tensions that adds this force.
  PerWinch tensions_for(Vec2 force) const {
    NormalMatrix normal;
    for (const Vec2 u : outward) normal.add(u);
    return along(normal.solve(-1 * force));
  }

  // The weights, about 1 each, of the sum of lengths that no small motion changes.
  PerWinch idle_weights(float steadying_lever) const {
    PerWinch weights{1, 1, 1, 1};
    const Vec3 motion = fit_pose(weights, steadying_lever);
    for (size_t i = 0; i < kWinches; ++i) weights[i] -= rate(i, motion);
    return weights;
  }

 private:
  PerWinch lever_{};
  // The part of the levers that no shift can mimic, and the shift that mimics the rest.
  PerWinch own_lever_{};
  Vec2 shift_for_turn_;
};

}  // namespace gtg
