#pragma once

#include <cstddef>
#include <cstdint>

namespace gtg {

// The CRC-32 of Ethernet and zip.
uint32_t crc32(const uint8_t* bytes, size_t count);

}  // namespace gtg
