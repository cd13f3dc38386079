#include "core/drives/axis_health.h"

namespace gtg {
namespace {

using odrive::Message;

struct ErrorQuery {
  Message message;
  uint32_t ErrorWords::*word;
};

constexpr std::array<ErrorQuery, 3> kQueries{{{Message::kGetMotorError, &ErrorWords::motor},
                                              {Message::kGetEncoderError, &ErrorWords::encoder},
                                              {Message::kGetControllerError, &ErrorWords::controller}}};

// Older drive firmware never answers the query for the controller's error, so the queries have a limit.
constexpr uint32_t kMaxQueries = 5 * kQueries.size();

// The lowest bit of a heartbeat's last three bytes: the motor, the encoder or the controller has an error.
constexpr uint32_t kErrorFlags = 0x01010100;

}  // namespace

void AxisHealth::receive(const CanFrame& frame) {
  const Message message = odrive::message_of(frame);
  if (message == Message::kHeartbeat) receive_heartbeat(frame);
  for (size_t i = 0; i < kQueries.size(); ++i) {
    if (message != kQueries[i].message) continue;
    current_.*kQueries[i].word = odrive::word_of(frame, 0);
    history_.*kQueries[i].word |= odrive::word_of(frame, 0);
    unread_ &= ~(1U << i);
  }
}

void AxisHealth::receive_heartbeat(const CanFrame& frame) {
  since_heartbeat_.restart();
  current_ = {};
  current_.axis = odrive::word_of(frame, 0);
  history_.axis |= current_.axis;
  state_ = static_cast<odrive::AxisState>(frame.data[4]);
  flagged_ = (odrive::word_of(frame, 1) & kErrorFlags) != 0;
  unread_ = has_error() ? (1U << kQueries.size()) - 1 : 0;
  queries_sent_ = 0;
}

std::optional<Message> AxisHealth::next_error_query() {
  if (queries_sent_ == kMaxQueries) unread_ = 0;
  if (unread_ == 0) return std::nullopt;
  const size_t i = queries_sent_++ % kQueries.size();
  if ((unread_ >> i & 1U) == 0) return std::nullopt;
  return kQueries[i].message;
}

bool AxisHealth::lacks_index() const {
  return (current_.axis & odrive::kAxisInvalidState) != 0 || (current_.motor & odrive::kMotorUnknownPhaseEstimate) != 0;
}

}  // namespace gtg
