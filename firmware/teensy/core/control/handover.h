#pragma once

#include "core/control/layout.h"

namespace gtg {

// Hides the step in torque where one law takes over from another, by fading the difference out.
//
// The part of it that would push the carriage has to go quickly. The rest only tightens the cables against each other,
// and can take its time.
class Handover {
 public:
  static constexpr int32_t kQuickMs = 30;

  void begin(int32_t duration_ms) {
    duration_ms_ = duration_ms;
    elapsed_ms_ = 0;
  }

  bool active() const { return elapsed_ms_ < duration_ms_; }

  PerWinch blend(PerWinch torque, const PerWinch& last_sent, const Layout& layout) {
    if (!active()) return torque;
    if (elapsed_ms_ == 0) {
      for (size_t i = 0; i < kWinches; ++i) step_[i] = last_sent[i] - torque[i];
      push_ = layout.along(layout.fit(step_));
    }
    for (size_t i = 0; i < kWinches; ++i) {
      torque[i] += left_of(kQuickMs) * push_[i] + left_of(duration_ms_) * (step_[i] - push_[i]);
    }
    ++elapsed_ms_;
    return torque;
  }

 private:
  float left_of(int32_t ms) const {
    return static_cast<float>(std::max<int32_t>(ms - elapsed_ms_, 0)) / static_cast<float>(ms);
  }

  PerWinch step_{};
  PerWinch push_{};
  int32_t duration_ms_ = 0;
  int32_t elapsed_ms_ = 0;
};

}  // namespace gtg
