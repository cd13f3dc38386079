#include "core/run/spray_client.h"

namespace gtg {
namespace {

constexpr int32_t kRepeatMs = 10;
// The can may have opened this much late, from a lost frame or two or the radio's jitter.
constexpr int32_t kLatenessMs = 25;

}  // namespace

void SprayClient::tick() {
  since_sent_.tick();
  silence_.tick();
}

std::optional<SprayReceipt> SprayClient::receive(uint8_t byte) {
  SprayFrame answer{};
  if (!reader_.read(byte, answer) || !unanswered_[answer.sequence]) return std::nullopt;
  const SprayOrder order = *unanswered_[answer.sequence];
  unanswered_[answer.sequence].reset();
  silence_.restart();
  if (order.lease_ms == 0) return std::nullopt;
  return SprayReceipt{order.until_knot, answer.ms >= std::min<int32_t>(order.open_ms - kLatenessMs, kSprayMaxMs)};
}

void SprayClient::send(const SprayOrder& order, RadioBytes& radio) {
  if (!is_due(order)) return;
  sequence_ = static_cast<uint8_t>((sequence_ + 1) % kSpraySequences);
  unanswered_[sequence_] = order;
  sent_open_ = order.lease_ms > 0;
  since_sent_.restart();
  std::array<uint8_t, kSprayFrameSize> bytes{};
  write_spray_frame(SprayFrameKind::kCommand, {sequence_, static_cast<uint16_t>(order.lease_ms)}, bytes.data());
  for (const uint8_t byte : bytes) radio.add(byte);
}

// The lease times the can's closing, but a frame's arrival times its opening, so the radio is kept free just before.
bool SprayClient::is_due(const SprayOrder& order) const {
  if (order.opens_in_ms > 0 && order.opens_in_ms < kFrameMs) return false;
  const bool changed = (order.lease_ms > 0) != sent_open_;
  return since_sent_.ms() >= (changed ? kFrameMs : kRepeatMs);
}

}  // namespace gtg
