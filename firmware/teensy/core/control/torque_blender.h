#pragma once

#include "core/control/cable_geometry.h"

namespace gtg {

// Smooths the step in torque when one control law takes over from another, by fading the difference out.
//
// The part of the difference that puts a net force on the carriage fades within kQuickMs. The rest only tightens the
// cables against each other, so it fades over the whole duration.
class TorqueBlender {
 public:
  static constexpr int32_t kQuickMs = 30;

  void begin(int32_t duration_ms) {
    duration_ms_ = duration_ms;
    elapsed_ms_ = 0;
  }

  bool active() const { return elapsed_ms_ < duration_ms_; }

  PerWinch blend(PerWinch torque, const PerWinch& last_sent, const CableGeometry& geometry) {
    if (!active()) return torque;
    if (elapsed_ms_ == 0) {
      for (size_t i = 0; i < kWinches; ++i) step_[i] = last_sent[i] - torque[i];
      net_force_part_ = geometry.along_cables(geometry.fit_motion(step_));
    }
    for (size_t i = 0; i < kWinches; ++i) {
      torque[i] += remaining(kQuickMs) * net_force_part_[i] + remaining(duration_ms_) * (step_[i] - net_force_part_[i]);
    }
    ++elapsed_ms_;
    return torque;
  }

 private:
  float remaining(int32_t ms) const {
    return static_cast<float>(std::max<int32_t>(ms - elapsed_ms_, 0)) / static_cast<float>(ms);
  }

  PerWinch step_{};
  PerWinch net_force_part_{};
  int32_t duration_ms_ = 0;
  int32_t elapsed_ms_ = 0;
};

}  // namespace gtg
