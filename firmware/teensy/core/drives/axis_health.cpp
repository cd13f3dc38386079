#include "core/drives/axis_health.h"

namespace gtg {
namespace {

using odrive::Message;

struct Question {
  Message message;
  uint32_t ErrorWords::*word;
};

constexpr std::array<Question, 3> kQuestions{{{Message::kGetMotorError, &ErrorWords::motor},
                                              {Message::kGetEncoderError, &ErrorWords::encoder},
                                              {Message::kGetControllerError, &ErrorWords::controller}}};

// Older drive firmware never answers the last question.
constexpr uint32_t kMostAsked = 5 * kQuestions.size();

// The lowest bit of a heartbeat's last three bytes: the motor, the encoder or the controller has an error.
constexpr uint32_t kErrorFlags = 0x01010100;

}  // namespace

void AxisHealth::receive(const CanFrame& frame) {
  const Message message = odrive::message_of(frame);
  if (message == Message::kHeartbeat) receive_heartbeat(frame);
  for (size_t i = 0; i < kQuestions.size(); ++i) {
    if (message != kQuestions[i].message) continue;
    current_.*kQuestions[i].word = odrive::word_of(frame, 0);
    history_.*kQuestions[i].word |= odrive::word_of(frame, 0);
    unread_ &= ~(1U << i);
  }
}

void AxisHealth::receive_heartbeat(const CanFrame& frame) {
  age_.restart();
  current_ = {};
  current_.axis = odrive::word_of(frame, 0);
  history_.axis |= current_.axis;
  state_ = static_cast<odrive::AxisState>(frame.data[4]);
  flagged_ = (odrive::word_of(frame, 1) & kErrorFlags) != 0;
  unread_ = has_error() ? (1U << kQuestions.size()) - 1 : 0;
  asked_ = 0;
}

std::optional<Message> AxisHealth::next_question() {
  if (asked_ == kMostAsked) unread_ = 0;
  if (unread_ == 0) return std::nullopt;
  const size_t i = asked_++ % kQuestions.size();
  if ((unread_ >> i & 1U) == 0) return std::nullopt;
  return kQuestions[i].message;
}

bool AxisHealth::lacks_index() const {
  return (current_.axis & odrive::kAxisInvalidState) != 0 || (current_.motor & odrive::kMotorUnknownPhaseEstimate) != 0;
}

}  // namespace gtg
