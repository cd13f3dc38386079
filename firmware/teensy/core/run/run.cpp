#include "core/run/run.h"

namespace gtg {
namespace {

// Keeps the run's milliseconds within 31 bits.
constexpr uint32_t kMaxKnots = 100'000'000;
constexpr int32_t kKnotsToStart = 200;
constexpr int32_t kShortestWaitMs = 200;
// How far from the first knot a run may start, in metres.
constexpr float kStartTolerance = 0.02F;

int32_t knot_at(int32_t time_ms) { return (time_ms < 0 ? time_ms - kKnotMs + 1 : time_ms) / kKnotMs; }

}  // namespace

Refusal Run::begin(const BeginRun& begin) {
  if (under_way()) return Refusal::kWrongMode;
  if (begin.run == 0 || begin.knot_count == 0 || begin.knot_count > kMaxKnots || begin.first_mark > begin.end_mark ||
      static_cast<EstimatorKind>(begin.estimator) > EstimatorKind::kFourCables) {
    return Refusal::kBadValue;
  }
  header_ = begin;
  knots_.begin(static_cast<int32_t>(begin.knot_count));
  paint_ = PaintSchedule(config_);
  phase_ = Phase::kLoading;
  reason_ = RunEnd::kNone;
  // Long enough for the opening delay, and for the schedule to have seen the first stroke by then.
  knot_ = knot_at(-std::max(static_cast<int32_t>(config_.open_delay_ms) + kKnotMs, kShortestWaitMs));
  time_ms_ = knot_ * kKnotMs;
  landed_ = 0;
  landed_mark_ = painted_until_ = begin.first_mark;
  off_path_paint_ms_ = 0;
  return Refusal::kNone;
}

Refusal Run::append(const KnotBatch& batch) {
  if (batch.run == 0 || batch.run != header_.run) return Refusal::kBadValue;
  // Knots that were in transit when the run ended are dropped without a refusal: the host could not have known.
  if (phase_ != Phase::kLoading && !playing()) return Refusal::kNone;
  return knots_.append(config_, batch);
}

Refusal Run::start(uint32_t run, Vec2 position, const SprayClient& spray) {
  if (run != header_.run) return Refusal::kBadValue;
  if (phase_ != Phase::kLoading) return Refusal::kWrongMode;
  if (!knots_.holds_until(std::max(kKnotsToStart, reserve_knots()))) return Refusal::kTooFewKnots;
  if (norm(knots_[0].position() - position) > kStartTolerance) return Refusal::kNotAtFirstKnot;
  if (knots_.has_paint() && !spray.alive()) return Refusal::kNoSpray;
  phase_ = Phase::kPlaying;
  return Refusal::kNone;
}

void Run::advance(int32_t ms, const SprayClient& spray) {
  if (!under_way()) return;
  time_ms_ += ms;
  if (playing() && !knots_.holds_until(knot_at(time_ms_) + reserve_knots())) stop(RunEnd::kStarved);
  paint_.advance(time_ms_, knots_, spray);
  if (playing()) return play();
  if (phase_ == Phase::kBraking) return;
  count_spill();
  if (!paint_.paint_in_flight()) phase_ = Phase::kEnded;
}

void Run::play() {
  if (paint_.actuator_lost()) stop(RunEnd::kSprayLost);
  const int32_t now = std::min(knot_at(time_ms_), knots_.received());
  const int32_t landed = std::min(now, paint_.confirmed());
  if (landed > landed_ && (landed < knots_.received() || landed == knots_.count())) {
    landed_ = landed;
    landed_mark_ = landed == knots_.count() ? header_.end_mark : std::max(landed_mark_, knots_[landed].mark);
  }

  if (now == knots_.received() || (stopping() && !paint_.paint_in_flight())) {
    phase_ = Phase::kBraking;
    return;
  }
  knot_changed_ = now != knot_;
  knot_ = now;
  knots_.advance_to(now);
}

void Run::confirm(const SprayReceipt& receipt) {
  if (playing()) paint_.confirm(receipt);
}

void Run::track_paint(float tracking_error, bool cables_agree) {
  const bool on_path = tracking_error <= config_.path_tolerance();
  if ((!on_path && paint_landing()) || (!cables_agree && paint_.paint_imminent())) {
    stop(RunEnd::kStrayed);
    reason_ = RunEnd::kStrayed;
  }
  if (!on_path || strayed()) return count_spill();
  painted_until_ = landed_mark_;
  off_path_paint_ms_ = 0;
}

bool Run::paint_landing() const {
  const int32_t knot = knot_at(time_ms_);
  return knot >= 0 && paint_.ordered(knot) && knots_[knot].paint;
}

void Run::count_spill() {
  if (paint_landing()) ++off_path_paint_ms_;
}

void Run::stop(RunEnd reason) {
  if (phase_ == Phase::kEnded || stopping()) return;
  reason_ = reason;
  paint_.stop();
  if (phase_ == Phase::kLoading) phase_ = Phase::kEnded;
}

void Run::finish() {
  if (phase_ != Phase::kBraking || paint_.paint_in_flight()) return;
  phase_ = Phase::kEnded;
  if (strayed()) return;
  painted_until_ = landed_mark_;
  off_path_paint_ms_ = 0;
  if (landed_ == knots_.count()) {
    reason_ = RunEnd::kCompleted;
  } else if (!stopping()) {
    // The plan ran out before its last paint was confirmed.
    reason_ = RunEnd::kSprayLost;
  }
}

void Run::abort(RunEnd reason) {
  if (phase_ == Phase::kEnded || phase_ == Phase::kSpilling) return;
  reason_ = reason;
  paint_.close_now();
  phase_ = phase_ == Phase::kLoading ? Phase::kEnded : Phase::kSpilling;
}

void Run::report(Telemetry& telemetry) const {
  if (header_.run == 0) return;
  telemetry.run = header_.run;
  telemetry.run_end = phase_ == Phase::kEnded ? reason_ : RunEnd::kNone;
  telemetry.knot = knot_;
  telemetry.knots_received = knots_.received();
  telemetry.knot_credit = knots_.credit();
  telemetry.painted_until = painted_until_;
  telemetry.spill_ms = playing() || phase_ == Phase::kBraking ? 0 : off_path_paint_ms_;
}

}  // namespace gtg
