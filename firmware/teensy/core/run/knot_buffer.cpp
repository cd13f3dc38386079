#include "core/run/knot_buffer.h"

namespace gtg {
namespace {

// No real state, torque, gain or tension comes near this limit, and the product of two values within it fits a float.
constexpr float kMaxMagnitude = 1e6F;

template <size_t Capacity>
bool is_column(const BoundedList<float, Capacity>& values, size_t knots) {
  return values.holds_exactly(knots * (Capacity / kBatchKnots)) &&
         std::all_of(values.begin(), values.end(), [](float value) { return std::fabs(value) <= kMaxMagnitude; });
}

bool is_well_formed(const KnotBatch& batch) {
  const size_t knots = batch.paint.size();
  return knots > 0 && batch.paint.holds_exactly(knots) && batch.mark.holds_exactly(knots) &&
         is_column(batch.state, knots) && is_column(batch.torque, knots) && is_column(batch.gain, knots) &&
         is_column(batch.tension, knots);
}

template <size_t Capacity, size_t Width>
void copy_row(const BoundedList<float, Capacity>& column, size_t row, std::array<float, Width>& to) {
  std::copy_n(column.begin() + row * Width, Width, to.begin());
}

}  // namespace

void KnotBuffer::begin(int32_t count) {
  count_ = count;
  received_ = 0;
  reached_ = 0;
  has_paint_ = false;
}

Refusal KnotBuffer::append(const Config& config, const KnotBatch& batch) {
  const int32_t end = received_ + static_cast<int32_t>(batch.paint.size());
  if (batch.first != static_cast<uint32_t>(received_) || end > std::min(count_, credit()) || !is_well_formed(batch)) {
    return Refusal::kBadValue;
  }
  for (int32_t number = received_; number < end; ++number) {
    const auto row = static_cast<size_t>(number - received_);
    Knot& knot = ring_[slot(number)];
    copy_row(batch.state, row, knot.state);
    copy_row(batch.torque, row, knot.torque);
    copy_row(batch.gain, row, knot.gain);
    copy_row(batch.tension, row, knot.tension);
    knot.mark = batch.mark[row];
    knot.paint = batch.paint[row];
    if (const Refusal refusal = check(config, number); refusal != Refusal::kNone) return refusal;
  }
  received_ = end;
  has_paint_ = has_paint_ || std::find(batch.paint.begin(), batch.paint.end(), true) != batch.paint.end();
  return Refusal::kNone;
}

// Refusing a bad knot ends the run with a controlled stop. Following it would trip the safety monitor in mid-stroke.
Refusal KnotBuffer::check(const Config& config, int32_t knot) const {
  const Knot& next = (*this)[knot];
  if (config.beyond_margin(next.position()) > config.tracking_limit / 6) return Refusal::kOutOfBounds;
  if (knot == 0) return Refusal::kNone;
  const Knot& last = (*this)[knot - 1];
  const float jump = norm(next.position() - last.position() - kKnotStep * last.velocity());
  return jump <= config.tracking_limit && next.mark >= last.mark ? Refusal::kNone : Refusal::kBadValue;
}

}  // namespace gtg
