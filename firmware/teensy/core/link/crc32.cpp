#include "core/link/crc32.h"

#include <array>

#include "core/bytes.h"

namespace gtg {
namespace {

// Table n is the CRC of a byte followed by n zeros, so four lookups take in a whole word.
constexpr auto kTables = [] {
  std::array<std::array<uint32_t, 256>, 4> tables{};
  for (uint32_t byte = 0; byte < 256; ++byte) {
    uint32_t crc = byte;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) * 0xEDB88320U);
      table[byte] = crc;
    }
  }
  return tables;
}();

}  // namespace

uint32_t crc32(const uint8_t* bytes, size_t count) {
  uint32_t crc = ~0U;
  for (; count >= 4; count -= 4, bytes += 4) {
    crc ^= load_u32(bytes);
    crc = kTables[3][crc & 0xFFU] ^ kTables[2][(crc >> 8U) & 0xFFU] ^ kTables[1][(crc >> 16U) & 0xFFU] ^
          kTables[0][crc >> 24U];
  }
  for (; count > 0; --count) crc = (crc >> 8U) ^ kTables[0][(crc ^ *bytes++) & 0xFFU];
  return ~crc;
}

}  // namespace gtg
