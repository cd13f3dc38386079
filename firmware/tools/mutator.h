#pragma once

#include <limits>

#include "message_builder.h"

namespace gtg::tools {

// Corrupts data at random. It has its own generator, so that a seed gives the same result with every standard library.
class Mutator {
 public:
  explicit Mutator(uint64_t seed) : state_(seed) {}

  // SplitMix64.
  uint32_t word() {
    uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27U) * 0x94D049BB133111EB;
    return static_cast<uint32_t>(z >> 32U);
  }

  size_t below(size_t count) { return word() % count; }
  bool one_in(size_t count) { return below(count) == 0; }
  uint8_t byte() { return static_cast<uint8_t>(word()); }

  // An edge case of integers or of floats, or a variation on the old value.
  uint32_t edge_case(uint32_t old) {
    using Limits = std::numeric_limits<float>;
    static constexpr std::array<float, 10> kFloats{
        0, 1, 1e-30F, 1e5F, 1e6F, 1e20F, Limits::max(), Limits::denorm_min(), Limits::infinity(), Limits::quiet_NaN()};
    static constexpr std::array<uint32_t, 8> kIntegers{0, 1, 4, 1024, 100'000'000, INT32_MAX, 1U << 31U, UINT32_MAX};
    switch (below(5)) {
      case 0: return bits_of(kFloats[below(kFloats.size())]) ^ (word() & 1U << 31U);
      case 1: return kIntegers[below(kIntegers.size())];
      case 2: return bits_of(float_of(old) * std::exp2(static_cast<float>(below(17)) - 8));
      case 3: return old ^ 1U << below(32);
      default: return static_cast<uint32_t>(below(40));
    }
  }

  // Inserts, erases, repeats or changes bytes, whatever they mean.
  void scramble(Bytes& bytes) {
    const auto at = bytes.begin() + static_cast<std::ptrdiff_t>(below(bytes.size() + 1));
    const auto end = at + static_cast<std::ptrdiff_t>(below(static_cast<size_t>(bytes.end() - at) + 1));
    switch (at == bytes.end() ? 0 : below(6)) {
      case 0: bytes.insert(at, 1 + below(one_in(8) ? 2000 : 12), byte()); break;
      case 1: bytes.erase(at, end); break;
      case 2: bytes.erase(at, bytes.end()); break;
      case 3: repeat(bytes, Bytes(at, end)); break;
      case 4: *at ^= static_cast<uint8_t>(1U << below(8)); break;
      default: *at = byte();
    }
  }

  // Changes one value of a HostFrame and keeps it well formed, which gets past the parser to the code behind it.
  // Protobuf lets a later field overrule an earlier one, so a second body can carry the new value.
  void edit(Bytes& frame) {
    WireReader in({frame.data(), frame.size()});
    while (in.next() && !in.holds_message()) continue;
    if (!in.well_formed() || !in.holds_message()) return;
    std::vector<WireReader> fields;
    for (WireReader body(in.message()); body.next();) fields.push_back(body);
    if (fields.empty()) return;

    const WireReader& chosen = fields[below(fields.size())];
    if (chosen.holds_message()) return edit_column(frame, chosen.message());
    uint32_t old = 0;
    chosen.read(old);
    chosen.read_fixed(old);
    // The value is written in both wire types, since the decoder skips the one that does not match the field.
    const auto change = MessageBuilder().number(chosen.field(), edge_case(old)).fixed(chosen.field(), edge_case(old));
    repeat(frame, MessageBuilder().nested(in.field(), change).bytes());
  }

 private:
  static void repeat(Bytes& bytes, const Bytes& part) { bytes.insert(bytes.end(), part.begin(), part.end()); }

  void edit_column(Bytes& frame, Span<uint8_t> column) {
    if (column.size < 4) return;
    uint8_t* word = frame.data() + (column.data - frame.data()) + 4 * below(column.size / 4);
    store_u32(word, edge_case(load_u32(word)));
  }

  uint64_t state_;
};

}  // namespace gtg::tools
