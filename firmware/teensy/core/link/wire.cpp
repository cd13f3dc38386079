#include "core/link/wire.h"

namespace gtg {
namespace {

// The bit that says another byte of a varint follows.
constexpr uint32_t kMore = 0x80;

}  // namespace

bool WireReader::next() {
  if (!well_formed_ || rest_.size == 0) return false;
  const auto tag = static_cast<uint32_t>(varint(rest_));
  field_ = tag >> 3U;
  type_ = static_cast<WireType>(tag & 7U);
  switch (type_) {
    case WireType::kVarint: varint_ = varint(rest_); break;
    case WireType::kFixed64: take_bytes(sizeof(uint64_t)); break;
    case WireType::kBytes: take_bytes(varint(rest_)); break;
    case WireType::kFixed32: take_bytes(sizeof(uint32_t)); break;
    default: well_formed_ = false;  // a group, which proto3 lacks
  }
  if (field_ == 0) well_formed_ = false;
  return well_formed_;
}

uint64_t WireReader::varint(Span<uint8_t>& bytes) {
  uint64_t value = 0;
  for (uint32_t shift = 0; shift < 64 && bytes.size > 0; shift += 7) {
    const uint64_t byte = *bytes.take(1).data;
    value |= (byte % kMore) << shift;
    if (byte < kMore) return value;
  }
  well_formed_ = false;
  return 0;
}

void WireReader::take_bytes(uint64_t count) {
  if (count <= rest_.size) {
    bytes_ = rest_.take(static_cast<size_t>(count));
  } else {
    well_formed_ = false;
  }
}

void WireWriter::write(uint32_t field, const char* text) {
  if (*text == '\0') return;
  const size_t start = open(field);
  for (; *text != '\0'; ++text) bytes_.add(static_cast<uint8_t>(*text));
  close(start);
}

void WireWriter::write_fixed(uint32_t field, uint32_t value) {
  if (value == 0) return;
  tag(field, WireType::kFixed32);
  fixed(value);
}

void WireWriter::write_signed(uint32_t field, int32_t value) {
  const uint32_t doubled = static_cast<uint32_t>(value) << 1U;
  write(field, value < 0 ? ~doubled : doubled);
}

size_t WireWriter::open(uint32_t field) {
  tag(field, WireType::kBytes);
  bytes_.add(0);
  return bytes_.size();
}

void WireWriter::close(size_t start) {
  const size_t length = bytes_.size() - start;
  if (length < kMore) {
    bytes_[start - 1] = static_cast<uint8_t>(length);
    return;
  }
  // The length needs a second byte.
  bytes_.add(0);
  std::memmove(&bytes_[start + 1], &bytes_[start], bytes_.size() - start - 1);
  bytes_[start - 1] = static_cast<uint8_t>(length | kMore);
  bytes_[start] = static_cast<uint8_t>(length / kMore);
}

void WireWriter::varint(uint32_t value) {
  for (; value >= kMore; value /= kMore) bytes_.add(static_cast<uint8_t>(value | kMore));
  bytes_.add(static_cast<uint8_t>(value));
}

void WireWriter::fixed(uint32_t value) {
  for (uint32_t shift = 0; shift < 32; shift += 8) bytes_.add(static_cast<uint8_t>(value >> shift));
}

}  // namespace gtg
