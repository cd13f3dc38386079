#pragma once

#include "core/quantities.h"

namespace gtg {

// Hides the step in torque where one law takes over from another, by fading the difference out.
class Handover {
 public:
  void begin(int32_t duration_ms) { duration_ms_ = left_ms_ = duration_ms; }
  void cancel() { left_ms_ = 0; }
  bool active() const { return left_ms_ > 0; }

  PerWinch blend(PerWinch torque, const PerWinch& last_sent) {
    if (!active()) return torque;
    for (size_t i = 0; i < kWinches; ++i) {
      if (left_ms_ == duration_ms_) step_[i] = last_sent[i] - torque[i];
      torque[i] += step_[i] * static_cast<float>(left_ms_) / static_cast<float>(duration_ms_);
    }
    --left_ms_;
    return torque;
  }

 private:
  PerWinch step_{};
  int32_t duration_ms_ = 0;
  int32_t left_ms_ = 0;
};

}  // namespace gtg
