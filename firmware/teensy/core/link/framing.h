// A frame on the link is COBS(message, then its CRC-32), then a zero.
#pragma once

#include <optional>

#include "core/bytes.h"

namespace gtg {

constexpr size_t kMaxPayload = 1536;
constexpr size_t kChecksumSize = 4;

using LinkBytes = List<uint8_t, 1024>;

// Unstuffs bytes as they come. A damaged frame is dropped, and the next zero resynchronises.
class FrameReader {
 public:
  // Takes bytes from the front of `input` until a sound message is whole. It is valid until the next call.
  std::optional<Span<uint8_t>> read(Span<uint8_t>& input);

 private:
  void unstuff(Span<uint8_t> bytes);
  std::optional<Span<uint8_t>> finish();

  std::array<uint8_t, kMaxPayload + 1> payload_{};  // one more shows that a frame is too long
  size_t size_ = 0;
  size_t block_left_ = 0;
  bool zero_due_ = false;
};

// `output` must have room for the frame.
void write_frame(Span<uint8_t> message, LinkBytes& output);

}  // namespace gtg
