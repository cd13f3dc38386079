// The Protobuf wire format, as far as the link's flat messages need it.
#pragma once

#include "core/bytes.h"

namespace gtg {

enum class WireType : uint8_t { kVarint = 0, kFixed64 = 1, kBytes = 2, kFixed32 = 5 };

// Steps through a message's fields. As in Google's parsers, a field of the wrong wire type counts as unknown, and a
// repeated field may come packed, unpacked or in pieces.
class WireReader {
 public:
  explicit WireReader(Span<uint8_t> message) : rest_(message) {}

  // False at the end of the message, or where it is malformed.
  bool next();
  bool well_formed() const { return well_formed_; }
  uint32_t field() const { return field_; }
  bool holds_message() const { return type_ == WireType::kBytes; }
  Span<uint8_t> message() const { return bytes_; }

  void read(uint32_t& value) const {
    if (type_ == WireType::kVarint) value = static_cast<uint32_t>(varint_);
  }

  void read_signed(int32_t& value) const {
    const auto zigzag = static_cast<uint32_t>(varint_);
    if (type_ == WireType::kVarint) value = static_cast<int32_t>(zigzag % 2 == 0 ? zigzag / 2 : ~(zigzag / 2));
  }

  void read_fixed(uint32_t& value) const {
    if (type_ == WireType::kFixed32) value = load_u32(bytes_.data);
  }

  void read(float& value) const {
    if (type_ == WireType::kFixed32) value = float_of(load_u32(bytes_.data));
  }

  template <size_t Capacity>
  void read(BoundedList<float, Capacity>& values) {
    if (type_ != WireType::kFixed32 && type_ != WireType::kBytes) return;
    Span<uint8_t> bytes = bytes_;
    while (bytes.size >= sizeof(float)) values.add(float_of(load_u32(bytes.take(sizeof(float)).data)));
    if (bytes.size > 0) well_formed_ = false;
  }

  template <typename Integer, size_t Capacity>
  void read(BoundedList<Integer, Capacity>& values) {
    if (type_ == WireType::kVarint) values.add(static_cast<Integer>(varint_));
    while (type_ == WireType::kBytes && bytes_.size > 0 && well_formed_)
      values.add(static_cast<Integer>(varint(bytes_)));
  }

 private:
  uint64_t varint(Span<uint8_t>& bytes);
  void take_bytes(uint64_t count);

  Span<uint8_t> rest_;
  Span<uint8_t> bytes_;
  uint64_t varint_ = 0;
  uint32_t field_ = 0;
  WireType type_ = WireType::kVarint;
  bool well_formed_ = true;
};

// Writes fields byte for byte as Google's serialisers do: defaults left out, repeated fields packed.
class WireWriter {
 public:
  template <typename Integer>
  void write(uint32_t field, Integer value) {
    if (value == Integer{}) return;
    tag(field, WireType::kVarint);
    varint(static_cast<uint32_t>(value));
  }

  template <typename Integer, size_t Count>
  void write(uint32_t field, const std::array<Integer, Count>& values) {
    const size_t start = open(field);
    for (const Integer value : values) varint(static_cast<uint32_t>(value));
    close(start);
  }

  template <size_t Count>
  void write(uint32_t field, const std::array<float, Count>& values) {
    const size_t start = open(field);
    for (const float value : values) fixed(bits_of(value));
    close(start);
  }

  void write(uint32_t field, float value) { write_fixed(field, bits_of(value)); }
  void write(uint32_t field, const char* text);
  void write_fixed(uint32_t field, uint32_t value);
  void write_signed(uint32_t field, int32_t value);

  // Brackets a nested message: pass to close() what open() returned.
  size_t open(uint32_t field);
  void close(size_t start);

  Span<uint8_t> bytes() const { return bytes_.span(); }

 private:
  void tag(uint32_t field, WireType type) { varint(field << 3U | static_cast<uint32_t>(type)); }
  void varint(uint32_t value);
  void fixed(uint32_t value);

  // The longest Telemetry takes under 300 bytes.
  BoundedList<uint8_t, 400> bytes_;
};

}  // namespace gtg
