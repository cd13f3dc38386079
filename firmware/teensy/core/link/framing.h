// A frame on the link is COBS(message, then its CRC-32), then a zero.
#pragma once

#include <optional>

#include "core/bytes.h"

namespace gtg {

constexpr size_t kMaxPayload = 1536;
constexpr size_t kChecksumSize = 4;

using LinkBytes = BoundedList<uint8_t, 1024>;

// Decodes COBS frames as their bytes arrive. A damaged frame is dropped, and the next zero resynchronises.
class FrameReader {
 public:
  // Consumes `input` until a message with a correct checksum is complete. The message is valid until the next call.
  std::optional<Span<uint8_t>> read(Span<uint8_t>& input);

 private:
  void unstuff(Span<uint8_t> bytes);
  std::optional<Span<uint8_t>> finish();

  std::array<uint8_t, kMaxPayload + 1> payload_{};  // the extra byte detects a frame that is too long
  size_t size_ = 0;
  size_t block_left_ = 0;
  bool zero_due_ = false;
};

// `output` must have room for the frame.
void write_frame(Span<uint8_t> message, LinkBytes& output);

}  // namespace gtg
