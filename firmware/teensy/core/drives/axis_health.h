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

// Tracks one axis's heartbeats, and fetches the detailed error words, which a drive sends only on request.
class AxisHealth {
 public:
  void tick() { since_heartbeat_.tick(); }
  void receive(const CanFrame& frame);

  // The next error word to request, if a heartbeat has shown an error and some of its words have not arrived yet.
  std::optional<odrive::Message> next_error_query();

  odrive::AxisState state() const { return state_; }
  bool silent() const { return since_heartbeat_.ms() > kSilentMs; }
  bool has_error() const { return current_.axis != 0 || flagged_; }

  // The watchdog runs out on any axis that waits for the Teensy to boot, so that alone is no sign of trouble.
  bool has_real_error() const { return (current_.axis & ~odrive::kAxisWatchdogExpired) != 0 || flagged_; }

  // Whether the errors say that closed loop was refused because the encoder's index has not been found.
  bool lacks_index() const;

  // Whether a heartbeat came in the last `ms`, and its error words have been read.
  bool known_within(int32_t ms) const { return since_heartbeat_.ms() < ms && unread_ == 0; }

  // All errors seen since forget(), whether or not the drive still has them.
  const ErrorWords& history() const { return history_; }
  void clear_history() { history_ = {}; }

 private:
  static constexpr int32_t kSilentMs = 450;  // four heartbeats missed

  void receive_heartbeat(const CanFrame& frame);

  odrive::AxisState state_ = odrive::AxisState::kUndefined;
  ErrorWords current_;
  ErrorWords history_;
  bool flagged_ = false;
  uint32_t unread_ = 0;  // a bit for each error word that has not arrived
  uint32_t queries_sent_ = 0;
  Stopwatch since_heartbeat_;
};

}  // namespace gtg
