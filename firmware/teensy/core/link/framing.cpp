#include "core/link/framing.h"

#include <algorithm>
#include <utility>

#include "core/link/crc32.h"

namespace gtg {
namespace {

// The code of a COBS block that holds 254 bytes and stands for no zero.
constexpr uint8_t kFullBlock = 0xFF;

}  // namespace

std::optional<Span<uint8_t>> FrameReader::read(Span<uint8_t>& input) {
  while (input.size > 0) {
    const auto* zero = static_cast<const uint8_t*>(std::memchr(input.data, 0, input.size));
    unstuff(input.take(zero == nullptr ? input.size : static_cast<size_t>(zero - input.data)));
    if (zero == nullptr) break;
    input.take(1);
    if (const auto message = finish()) return message;
  }
  return std::nullopt;
}

// Most COBS code bytes sit where a zero belongs. So this copies all the bytes, and then replaces each code by a zero.
void FrameReader::unstuff(Span<uint8_t> bytes) {
  while (bytes.size > 0 && size_ <= kMaxPayload) {
    if (block_left_ == 0 && !zero_due_) {
      const uint8_t code = *bytes.take(1).data;
      block_left_ = code - 1U;
      zero_due_ = code != kFullBlock;
    }
    const size_t copied = std::min(bytes.size, payload_.size() - size_);
    uint8_t* const out = &payload_[size_];
    std::copy_n(bytes.data, copied, out);

    size_t next_code = block_left_;
    bool zero_due = zero_due_;
    while (next_code < copied && zero_due) {
      const uint8_t code = std::exchange(out[next_code], uint8_t{0});
      next_code += code;
      zero_due = code != kFullBlock;
    }
    const size_t kept = bytes.take(std::min(next_code, copied)).size;
    size_ += kept;
    block_left_ = next_code - kept;
    zero_due_ = zero_due;
  }
}

std::optional<Span<uint8_t>> FrameReader::finish() {
  const bool whole = block_left_ == 0 && size_ >= kChecksumSize && size_ <= kMaxPayload;
  const size_t size = size_ - kChecksumSize;
  size_ = 0;
  block_left_ = 0;
  zero_due_ = false;
  if (!whole || crc32(payload_.data(), size) != load_u32(&payload_[size])) return std::nullopt;
  return Span<uint8_t>{payload_.data(), size};
}

void write_frame(Span<uint8_t> message, LinkBytes& output) {
  std::array<uint8_t, kChecksumSize> checksum{};
  store_u32(checksum.data(), crc32(message.data, message.size));

  size_t code_at = output.size();
  output.add(0);
  const auto close_block = [&] {
    output[code_at] = static_cast<uint8_t>(output.size() - code_at);
    code_at = output.size();
    output.add(0);  // the next block's code, or the frame's final zero
  };
  for (const Span<uint8_t> part : {message, Span<uint8_t>{checksum.data(), checksum.size()}}) {
    for (const uint8_t byte : part) {
      if (byte != 0) output.add(byte);
      if (byte == 0 || output.size() - code_at == kFullBlock) close_block();
    }
  }
  close_block();
}

}  // namespace gtg
