#pragma once

#include "core/link/messages.h"

namespace gtg {

// The link's state in one epoch: which command is next, which was refused last, and how long the host has been silent.
class Session {
 public:
  void begin(uint32_t epoch) {
    *this = {};
    envelope_.epoch = epoch;
    silence_.restart();
  }

  void tick() { silence_.tick(); }

  // Any frame of this epoch ends the silence. True if it is the next command, which the caller must then acknowledge.
  bool admit(const HostFrame& frame) {
    if (!is_current(frame.epoch)) return false;
    silence_.restart();
    return frame.sequence != 0 && frame.sequence == envelope_.acknowledged + 1;
  }

  void acknowledge(Refusal refusal) {
    ++envelope_.acknowledged;
    if (refusal == Refusal::kNone) return;
    refusal_ = refusal;
    refused_sequence_ = envelope_.acknowledged;
  }

  bool is_current(uint32_t epoch) const { return epoch != 0 && epoch == envelope_.epoch; }
  int32_t silence_ms() const { return silence_.ms(); }
  Envelope envelope() const { return envelope_; }

  void report(Telemetry& telemetry) const {
    telemetry.refusal = refusal_;
    telemetry.refused_sequence = refused_sequence_;
  }

 private:
  Envelope envelope_;
  Refusal refusal_ = Refusal::kNone;
  uint32_t refused_sequence_ = 0;
  Stopwatch silence_;
};

}  // namespace gtg
