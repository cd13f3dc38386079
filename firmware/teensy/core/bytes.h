// Little-endian words, and a bounded list to collect output in.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace gtg {

inline uint32_t load_u32(const uint8_t* bytes) {
  return uint32_t{bytes[0]} | uint32_t{bytes[1]} << 8U | uint32_t{bytes[2]} << 16U | uint32_t{bytes[3]} << 24U;
}

inline void store_u32(uint8_t* bytes, uint32_t word) {
  for (uint32_t i = 0; i < 4; ++i) bytes[i] = static_cast<uint8_t>(word >> (8 * i));
}

inline uint32_t bits_of(float value) {
  uint32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline float float_of(uint32_t bits) {
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

// A view of items that are stored elsewhere, like C++20's std::span.
template <typename T>
struct Span {
  const T* data = nullptr;
  size_t size = 0;

  const T* begin() const { return data; }
  const T* end() const { return data + size; }

  // Splits off the first `count` items, which must be there.
  Span take(size_t count) {
    const Span front{data, count};
    data += count;
    size -= count;
    return front;
  }
};

// Keeps the first `Capacity` items, and remembers whether there were more.
template <typename T, size_t Capacity>
class BoundedList {
 public:
  void add(const T& item) {
    if (size_ < Capacity) {
      items_[size_++] = item;
    } else {
      overflowed_ = true;
    }
  }

  void clear() {
    size_ = 0;
    overflowed_ = false;
  }

  size_t size() const { return size_; }
  bool holds_exactly(size_t count) const { return size_ == count && !overflowed_; }
  T& operator[](size_t index) { return items_[index]; }
  const T& operator[](size_t index) const { return items_[index]; }
  const T* begin() const { return items_.data(); }
  const T* end() const { return items_.data() + size_; }
  Span<T> span() const { return {items_.data(), size_}; }

 private:
  std::array<T, Capacity> items_{};
  size_t size_ = 0;
  bool overflowed_ = false;
};

}  // namespace gtg
