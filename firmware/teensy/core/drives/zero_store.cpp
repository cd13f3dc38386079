#include "core/drives/zero_store.h"

#include "core/link/crc32.h"

namespace gtg {
namespace {

// The record is a format word, four words for each winch, and a CRC-32 of those.
constexpr uint32_t kFormat = 2;
constexpr size_t entry_at(size_t winch) { return 4 + 16 * winch; }
constexpr size_t kChecksumAt = entry_at(kWinches);
static_assert(kChecksumAt + 4 == ZeroStore::kSize);

}  // namespace

ZeroStore::ZeroStore(uint8_t* storage) : storage_(storage) {
  if (load_u32(storage) != kFormat || load_u32(storage + kChecksumAt) != crc32(storage, kChecksumAt)) return;
  for (size_t i = 0; i < kWinches; ++i) {
    const uint8_t* entry = storage + entry_at(i);
    zeros_[i] = {static_cast<Zero>(load_u32(entry)), float_of(load_u32(entry + 4)), load_u32(entry + 8),
                 float_of(load_u32(entry + 12))};
  }
}

void ZeroStore::set(size_t winch, const StoredZero& zero) {
  zeros_[winch] = zero;
  store_u32(storage_, kFormat);
  for (size_t i = 0; i < kWinches; ++i) {
    uint8_t* entry = storage_ + entry_at(i);
    store_u32(entry, static_cast<uint32_t>(zeros_[i].state));
    store_u32(entry + 4, bits_of(zeros_[i].offset));
    store_u32(entry + 8, zeros_[i].geometry_checksum);
    store_u32(entry + 12, bits_of(zeros_[i].homed_length));
  }
  store_u32(storage_ + kChecksumAt, crc32(storage_, kChecksumAt));
}

}  // namespace gtg
