#pragma once

#include "core/run/knot_buffer.h"
#include "core/run/spray_client.h"

namespace gtg {

// Turns the knots on which paint should land into leases, which let the can stay open for a limited time, and tracks
// how much of that paint the Nano has confirmed.
//
// Every lease ends where the stroke may be interrupted: on a knot, and at least the shortest pulse from both its ends.
// So a clean stop only has to grant no more leases. Times are on the run's clock, which is zero at knot 0.
class PaintSchedule {
 public:
  PaintSchedule() = default;
  explicit PaintSchedule(const Config& config);

  void advance(int32_t now_ms, const KnotBuffer& knots, const SprayClient& spray);
  void confirm(const SprayReceipt& receipt);

  // Grants no more leases, so the can closes when the present one runs out.
  void stop() { stopping_ = true; }

  // Closes the can at once, without waiting for the lease to run out.
  void close_now();

  SprayOrder order() const;

  // All paint before this knot has landed, or will.
  int32_t confirmed() const { return confirmed_; }

  // Whether this knot's paint was ordered.
  bool ordered(int32_t knot) const { return knot < granted_; }

  bool paint_in_flight() const { return now_ms_ < lands_until_ms_; }

  // Whether paint is in flight, or is about to be ordered.
  bool paint_imminent() const {
    return paint_in_flight() || (granted_ < end_ && now_ms_ + kKnotMs >= open_time(start_));
  }
  bool actuator_lost() const { return lost_; }

  // How many knots past the present one a lease may depend on.
  int32_t lookahead_knots() const;

 private:
  int32_t open_time(int32_t knot) const { return knot * kKnotMs - open_delay_ms_; }
  int32_t close_time(int32_t knot) const { return knot * kKnotMs - close_delay_ms_; }

  // The first knot at which the paint could end, if the can were told to close at this time.
  int32_t first_stop_after(int32_t time_ms) const;
  void look_ahead(const KnotBuffer& knots);
  void grant(int32_t wanted_until_ms);
  void mark_actuator_lost();

  int32_t open_delay_ms_ = 0;
  int32_t close_delay_ms_ = 0;
  int32_t shortest_stroke_ = 0;  // knots

  // The current stroke is the knots [start_, end_), as far as scanned. start_ <= confirmed_ <= granted_ <= end_.
  int32_t start_ = 0;
  int32_t confirmed_ = 0;
  int32_t granted_ = 0;
  int32_t end_ = 0;
  bool end_seen_ = false;

  int32_t now_ms_ = 0;
  int32_t opened_ms_ = 0;
  int32_t lands_until_ms_ = INT32_MIN;
  bool stopping_ = false;
  bool lost_ = false;
  bool closed_early_ = false;
};

}  // namespace gtg
