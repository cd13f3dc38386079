#include "core/run/paint_schedule.h"

namespace gtg {
namespace {

constexpr int32_t kKnotsScannedPerTick = 32;
// Paint may land this much later than the delay says.
constexpr int32_t kJitterMs = 30;

int32_t knots_covering(int32_t ms) { return (std::max<int32_t>(ms, 0) + kKnotMs - 1) / kKnotMs; }

}  // namespace

PaintSchedule::PaintSchedule(const Config& config)
    : open_delay_ms_(static_cast<int32_t>(config.open_delay_ms)),
      close_delay_ms_(static_cast<int32_t>(config.close_delay_ms)),
      shortest_stroke_(knots_covering(static_cast<int32_t>(config.shortest_pulse_ms) +
                                      std::max<int32_t>(close_delay_ms_ - open_delay_ms_, 0))) {}

int32_t PaintSchedule::lookahead_knots() const {
  const int32_t lead_ms = std::max(open_delay_ms_, close_delay_ms_);
  return knots_covering(lead_ms + SprayClient::kDeadManMs + kJitterMs) + 2 * shortest_stroke_ + 1;
}

void PaintSchedule::advance(int32_t now_ms, const KnotBuffer& knots, const SprayClient& spray) {
  now_ms_ = now_ms;
  if (!stopping_) look_ahead(knots);

  const bool unconfirmed = confirmed_ < (stopping_ ? granted_ : end_);
  const bool overdue = confirmed_ < granted_ && now_ms >= close_time(granted_) + SprayClient::kDeadManMs;
  if (overdue || (unconfirmed && !spray.alive())) mark_actuator_lost();

  // The lease counts from the last acknowledgement, so that the can also closes when only the answers are being lost.
  if (!stopping_ && granted_ < end_ && now_ms >= open_time(start_)) {
    grant(now_ms - spray.silence_ms() + SprayClient::kDeadManMs);
  }
}

void PaintSchedule::look_ahead(const KnotBuffer& knots) {
  if (end_seen_ && confirmed_ == end_ && now_ms_ >= close_time(end_)) {
    start_ = end_;
    end_seen_ = false;
  }
  for (int32_t i = 0; i < kKnotsScannedPerTick && !end_seen_ && end_ < knots.received(); ++i) {
    if (knots[end_].paint) {
      end_seen_ = ++end_ == knots.count();
    } else if (end_ == start_) {
      start_ = confirmed_ = granted_ = ++end_;
    } else {
      end_seen_ = true;
    }
  }
}

void PaintSchedule::grant(int32_t wanted_until_ms) {
  if (granted_ == start_) {
    opened_ms_ = now_ms_;
    if (end_seen_ && close_time(end_) <= now_ms_ + SprayClient::kFrameMs) {
      // This stroke's closing is due within one radio frame, too soon to order. A retry would be no better, so skip it.
      confirmed_ = granted_ = end_;
      return;
    }
  }
  const int32_t stop = first_stop_after(wanted_until_ms);
  granted_ = std::max(granted_, stop + shortest_stroke_ > end_ ? end_ : stop);
  lands_until_ms_ = granted_ * kKnotMs + kJitterMs;
}

int32_t PaintSchedule::first_stop_after(int32_t time_ms) const {
  return std::max(knots_covering(time_ms + close_delay_ms_), start_ + shortest_stroke_);
}

void PaintSchedule::confirm(const SprayReceipt& receipt) {
  if (lost_ || receipt.until_knot <= confirmed_) return;
  if (receipt.unbroken) {
    confirmed_ = std::min(receipt.until_knot, granted_);
  } else {
    mark_actuator_lost();
  }
}

void PaintSchedule::mark_actuator_lost() {
  lost_ = true;
  stopping_ = true;
  granted_ = confirmed_;
}

void PaintSchedule::close_now() {
  closed_early_ = true;
  stopping_ = true;
  granted_ = std::min(granted_, first_stop_after(now_ms_));
  confirmed_ = std::min(confirmed_, granted_);
}

SprayOrder PaintSchedule::order() const {
  SprayOrder order;
  if (!closed_early_ && granted_ > start_ && now_ms_ < close_time(granted_)) {
    order.lease_ms = std::min<int32_t>(close_time(granted_) - now_ms_, kSprayMaxMs);
    order.open_ms = now_ms_ - opened_ms_;
    order.until_knot = (now_ms_ + order.lease_ms + close_delay_ms_) / kKnotMs;
  } else if (!stopping_ && end_ > start_) {
    order.opens_in_ms = std::max<int32_t>(open_time(start_) - now_ms_, 0);
  }
  return order;
}

}  // namespace gtg
