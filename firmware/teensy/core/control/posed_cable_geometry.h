#pragma once

#include "core/control/cable_geometry.h"
#include "core/control/planned_motion.h"

namespace gtg {

// The cables' geometry when the carriage may be rotated. J gains a column for the rotation: each cable's lever arm.
class PosedCableGeometry : public CableGeometry {
 public:
  PosedCableGeometry(const Config& config, Vec3 pose) {
    const float cosine = std::cos(pose.theta);
    const float sine = std::sin(pose.theta);
    for (size_t i = 0; i < kWinches; ++i) {
      const Vec2 arm = cosine * config.mount(i) + sine * turned_left(config.mount(i));
      const Vec2 cable = pose.xy + arm - config.pulley(i);
      length[i] = norm(cable);
      outward[i] = unit(cable);
      lever_[i] = dot(turned_left(arm), outward[i]);
    }
    translation_per_radian_ = fit_motion(lever_);
    for (size_t i = 0; i < kWinches; ++i) residual_lever_[i] = lever_[i] - dot(outward[i], translation_per_radian_);
  }

  // One row of J, times a motion.
  float rate(size_t winch, Vec3 motion) const { return lever_[winch] * motion.theta + dot(outward[winch], motion.xy); }

  // The least-squares motion for these changes of length. A virtual fifth cable on `prior_lever` measures no rotation.
  Vec3 fit_pose(const PerWinch& changes, float prior_lever) const {
    const float rotation =
        dot(residual_lever_, changes) / (dot(residual_lever_, residual_lever_) + prior_lever * prior_lever);
    return {rotation, fit_motion(changes) - rotation * translation_per_radian_};
  }

  // The least change of the tensions that adds this force, and no moment where the levers exceed `prior_lever`.
  PerWinch tensions_for(Vec2 force, float prior_lever) const {
    PerWinch tensions = along_cables(solve_normal(-1 * force));
    const float moment = dot(lever_, tensions) / (dot(residual_lever_, residual_lever_) + prior_lever * prior_lever);
    for (size_t i = 0; i < kWinches; ++i) tensions[i] -= moment * residual_lever_[i];
    return tensions;
  }

  // Weights, each about 1, for which the weighted sum of the four lengths is unchanged by any small motion.
  PerWinch null_space_weights(float prior_lever) const {
    PerWinch weights{1, 1, 1, 1};
    const Vec3 motion = fit_pose(weights, prior_lever);
    for (size_t i = 0; i < kWinches; ++i) weights[i] -= rate(i, motion);
    return weights;
  }

 private:
  PerWinch lever_{};
  // Splits the levers: lever_ = residual_lever_ + J translation_per_radian_. No translation can mimic the residual.
  PerWinch residual_lever_{};
  Vec2 translation_per_radian_;
};

}  // namespace gtg
