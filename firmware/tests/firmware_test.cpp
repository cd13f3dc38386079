#include "core/firmware.h"

#include "fixtures.h"

namespace gtg::test {
namespace {

TEST(telemetry_keeps_time_through_jitter_and_the_wrap_of_the_clock) {
  std::array<uint8_t, ZeroStore::kSize> storage{};
  const auto firmware = std::make_unique<Firmware>("test", storage.data());
  for (uint32_t ms = 0; ms < 100; ++ms) {
    Inputs inputs;
    inputs.now_us = UINT32_MAX - 50'000 + 1000 * ms + 100 * (ms % 3);
    const LinkBytes& link = firmware->tick(inputs).link;
    CHECK(ms % 10 == 0 ? telemetry_field(link.span(), kTimeField) == ms : link.size() == 0);
  }
}

TEST(a_burst_of_hellos_cannot_overflow_the_output) {
  WireWriter hello;
  hello.close(hello.open(static_cast<uint32_t>(Command::kHello)));
  LinkBytes burst;
  while (burst.size() < 500) write_frame(hello.bytes(), burst);
  std::array<uint8_t, ZeroStore::kSize> storage{};
  Inputs inputs;
  inputs.link = burst.span();
  const auto firmware = std::make_unique<Firmware>("test", storage.data());
  const LinkBytes& link = firmware->tick(inputs).link;
  CHECK(std::count(link.begin(), link.end(), 0) == 2);
}

}  // namespace
}  // namespace gtg::test
