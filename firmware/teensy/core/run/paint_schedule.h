#pragma once

#include "core/run/knot_buffer.h"
#include "core/run/spray_client.h"

namespace gtg {

// Turns the knots on which paint should land into leases for the can, and keeps account of what the Nano confirmed.
//
// Every lease ends where the stroke may be left: on a knot, and no nearer than the shortest pulse to either end. So to
// stop well, for any reason, it is enough to grant no more. Times are on the run's clock, which is zero at knot 0.
class PaintSchedule {
 public:
  PaintSchedule() = default;
  explicit PaintSchedule(const Config& config);

  void advance(int32_t now_ms, const KnotBuffer& knots, const SprayClient& spray);
  void confirm(const SprayReceipt& receipt);

  // Lets the lease run out.
  void stop() { stopping_ = true; }

  // Closes the can now.
  void cut();

  SprayOrder order() const;

  // All paint before this knot has landed, or will.
  int32_t confirmed() const { return confirmed_; }

  // Whether this knot's paint was ordered.
  bool ordered(int32_t knot) const { return knot < granted_; }

  bool paint_in_flight() const { return now_ms_ < lands_until_ms_; }
  bool actuator_lost() const { return lost_; }

  // How many knots past the present one a lease may depend on.
  int32_t reach() const;

 private:
  int32_t open_time(int32_t knot) const { return knot * kKnotMs - open_delay_ms_; }
  int32_t close_time(int32_t knot) const { return knot * kKnotMs - close_delay_ms_; }

  // The first knot on which a closing at this time could make the paint stop.
  int32_t first_stop_after(int32_t time_ms) const;
  void look_ahead(const KnotBuffer& knots);
  void grant(int32_t wanted_until_ms);
  void lose();

  int32_t open_delay_ms_ = 0;
  int32_t close_delay_ms_ = 0;
  int32_t shortest_stroke_ = 0;  // knots

  // The stroke in hand is [start_, end_), as far as it has been seen. start_ <= confirmed_ <= granted_ <= end_.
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
  bool cut_ = false;
};

}  // namespace gtg
