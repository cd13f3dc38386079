#pragma once

#include <optional>

#include "core/drives/can_simple.h"
#include "core/quantities.h"

namespace gtg {

struct ErrorWords {
  uint32_t axis = 0;
  uint32_t motor = 0;
  uint32_t encoder = 0;
  uint32_t controller = 0;
};

// One axis's heartbeats, and the error words behind them, which have to be asked for.
class AxisHealth {
 public:
  void tick() { age_.tick(); }
  void receive(const CanFrame& frame);

  // The next error word to ask for, if a heartbeat has shown an error whose words are not all in.
  std::optional<odrive::Message> next_question();

  odrive::AxisState state() const { return state_; }
  bool silent() const { return age_.ms() > kSilentMs; }
  bool has_error() const { return current_.axis != 0 || flagged_; }

  // The watchdog runs out on any axis that waits for the Teensy to boot, so that alone is no sign of trouble.
  bool has_real_error() const { return (current_.axis & ~odrive::kAxisWatchdogExpired) != 0 || flagged_; }

  // Whether the errors say that closed loop was refused for want of the encoder's index.
  bool lacks_index() const;

  // Whether a heartbeat came in the last `ms`, and its error words have been read.
  bool known_within(int32_t ms) const { return age_.ms() < ms && unread_ == 0; }

  // All errors seen since forget(), whether or not the drive still has them.
  const ErrorWords& history() const { return history_; }
  void forget() { history_ = {}; }

 private:
  static constexpr int32_t kSilentMs = 450;  // four heartbeats missed

  void receive_heartbeat(const CanFrame& frame);

  odrive::AxisState state_ = odrive::AxisState::kUndefined;
  ErrorWords current_;
  ErrorWords history_;
  bool flagged_ = false;
  uint32_t unread_ = 0;  // a bit for each question
  uint32_t asked_ = 0;
  Age age_;
};

}  // namespace gtg
