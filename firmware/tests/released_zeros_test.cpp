// A robot keeps its zeros over an update of the firmware. If a test here fails, the update would lose or misread them.
#include "core/drives/winches.h"
#include "core/link/crc32.h"
#include "fixtures.h"

namespace gtg::test {
namespace {

using Storage = std::array<uint8_t, ZeroStore::kSize>;

// Format 2, as the firmware of release 0.1.0 wrote it. Never regenerate it: a new format gets a sample of its own.
// The drums were homed at kHomedTurns to kHomedLengths, and then the fourth drive lost its count.
constexpr Storage kReleasedZeros{
    0x02, 0x00, 0x00, 0x00,                                                                          // format
    0x01, 0x00, 0x00, 0x00, 0x4A, 0xCE, 0xFC, 0x3F, 0xA1, 0x95, 0x67, 0x57, 0x00, 0x00, 0xE0, 0x3F,  // winch 1
    0x01, 0x00, 0x00, 0x00, 0x29, 0x80, 0x16, 0x40, 0xD0, 0x7A, 0x8B, 0x06, 0x00, 0x00, 0x00, 0x40,  // winch 2
    0x01, 0x00, 0x00, 0x00, 0x02, 0xC9, 0xE2, 0x3F, 0x11, 0x53, 0x05, 0x21, 0x00, 0x00, 0x10, 0x40,  // winch 3
    0x02, 0x00, 0x00, 0x00, 0xB0, 0x5B, 0x01, 0x40, 0xDE, 0x49, 0x94, 0xAE, 0x00, 0x00, 0x20, 0x40,  // winch 4
    0x48, 0xA8, 0x24, 0xD9};                                                                         // CRC-32
constexpr PerWinch kHomedTurns{3, -4, 5, -6};
constexpr PerWinch kHomedLengths{1.75F, 2, 2.25F, 2.5F};

// The robot that the sample was homed on. Its figures all differ, so that a checksum that mixes them up changes.
Hello sample_hello() {
  Hello hello;
  hello.protocol_version = kCurrentProtocol;
  add_all(hello.pulleys, {1.51F, -1.21F, 1.52F, 1.22F, -1.53F, 1.23F, -1.54F, -1.24F});
  add_all(hello.mounts, {0.091F, -0.061F, 0.092F, 0.062F, -0.093F, 0.063F, -0.094F, -0.064F});
  add_all(hello.length_linear, {0.01F, -0.02F, 0.03F, 0.0F});
  add_all(hello.length_quadratic, {-0.001F, 0.002F, 0.003F, -0.0F});
  hello.drum_radius = 0.0127F;
  hello.reversed = 0b0110;
  return hello;
}

TEST(the_zeros_of_release_0_1_0_give_the_lengths_that_the_robot_was_homed_to) {
  const Config config(sample_hello());
  Storage storage = kReleasedZeros;
  Winches winches(config, storage.data());
  std::vector<CanFrame> frames(kWinches);
  for (size_t i = 0; i < kWinches; ++i) {
    frames[i] = odrive::command(i, odrive::Message::kEncoderEstimates, bits_of(kHomedTurns[i]));
  }
  winches.receive(span_of(frames));
  for (size_t i = 0; i < kWinches; ++i) {
    CHECK(winches.zero(i) == (i == 3 ? Zero::kTurnsLost : Zero::kTrusted));
    CHECK(winches.homed_length(i) == kHomedLengths[i]);
    CHECK_NEAR(winches.cables().length[i], kHomedLengths[i], 1e-6F);
  }
}

TEST(zeros_of_another_format_read_as_never_homed_though_their_checksum_is_right) {
  for (const uint32_t format : {0U, 1U, 2U, 3U, 0x102U}) {
    Storage storage = kReleasedZeros;
    const size_t checksum_at = storage.size() - 4;
    store_u32(storage.data(), format);
    store_u32(&storage[checksum_at], crc32(storage.data(), checksum_at));
    CHECK(ZeroStore(storage.data())[0].state == (format == 2 ? Zero::kTrusted : Zero::kNone));
  }
}

}  // namespace
}  // namespace gtg::test
