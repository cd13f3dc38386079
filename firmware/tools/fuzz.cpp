// Corrupts each input of the firmware, in the middle of whole sessions. firmware/fuzz builds it with the sanitizers.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include "mutator.h"
#include "scripted_rig.h"

namespace gtg::tools {
namespace {

// The widest clamp that a Hello may ask for.
constexpr float kLargestTorque = 100;
constexpr size_t kSessionMessages = 60;
constexpr size_t kSessionTicks = 2200;

void require(bool holds, const char* rule) {
  if (holds) return;
  std::fprintf(stderr, "Broken: %s\n", rule);
  std::abort();
}

// Each seed corrupts one input, from a random moment on, so that the others can still take the core to its later modes.
class Fuzzer : public RigHooks {
 public:
  explicit Fuzzer(uint64_t seed)
      : random_(seed),
        target_(static_cast<Target>(seed % kTargets)),
        first_corrupted_(random_.below(target_ <= kMessages ? kSessionMessages : kSessionTicks)),
        mean_interval_(size_t{1} << random_.below(6)) {}

  void on_host_message(Bytes& message) override {
    parse_damaged(message);
    if (target_ == kHello) {
      for (size_t n = messages_ == 0 ? 1 + random_.below(3) : 0; n > 0; --n) random_.edit(message);
    } else if (target_ <= kMessages && should_corrupt(messages_)) {
      target_ == kValues ? random_.edit(message) : random_.scramble(message);
    }
    ++messages_;
  }

  void on_inputs(MutableInputs& in) override {
    const bool corrupt = target_ > kMessages && should_corrupt(ticks_++);
    if (corrupt && target_ == kFrames) random_.scramble(in.link);
    if (corrupt && target_ == kCan) damage(in.can[random_.below(in.can.size())]);
    if (corrupt && target_ == kRadio) damage_radio(in.radio);
    if (corrupt && target_ == kClock) skew_us_ += random_.one_in(20) ? random_.word() : random_.word() % 12'000;
    in.button_down = corrupt && target_ == kClock && random_.one_in(500);
    in.now_us += skew_us_;
  }

  void on_outputs(const Outputs& outputs) override {
    for (const CanFrame& frame : outputs.can) {
      if (odrive::message_of(frame) != odrive::Message::kSetInputTorque) continue;
      const float limit = target_ <= kMessages ? kLargestTorque : 1.2F;
      require(within(float_of(odrive::word_of(frame, 0)), -limit, limit), "a torque is a number inside the clamp");
    }
    auto frames = std::count(outputs.link.begin(), outputs.link.end(), 0);
    Span<uint8_t> link = outputs.link.span();
    while (reader_.read(link)) --frames;
    require(frames == 0 && outputs.link.holds_exactly(outputs.link.size()), "every frame sent is whole");
  }

 private:
  enum Target : uint8_t { kHello, kValues, kMessages, kFrames, kCan, kRadio, kClock, kTargets };

  bool should_corrupt(size_t count) { return count >= first_corrupted_ && random_.one_in(mean_interval_); }

  // Parsing alone is cheap, so several corrupted copies of each message also go straight to the decoder.
  void parse_damaged(Bytes message) {
    for (int32_t n = 0; n < 4; ++n) {
      random_.scramble(message);
      // A copy has no spare capacity, so a read past its end is caught.
      const Bytes exact = message;
      decode({exact.data(), exact.size()}, scratch_);
    }
  }

  void damage(CanFrame& frame) {
    uint8_t* word = &frame.data[4 * random_.below(2)];
    store_u32(word, random_.edge_case(load_u32(word)));
    if (random_.one_in(3)) frame.id = random_.one_in(10) ? random_.word() : frame.id ^ random_.word() % 32;
    if (random_.one_in(10)) frame = {frame.id, random_.byte(), random_.byte(), random_.one_in(2), frame.data};
  }

  // Adds a random frame with a correct checksum, and half the time scrambles the bytes. A Nano is fed the same bytes.
  void damage_radio(Bytes& radio) {
    const auto kind = random_.one_in(2) ? SprayFrameKind::kAcknowledgement : SprayFrameKind::kCommand;
    std::array<uint8_t, kSprayFrameSize> bytes{};
    write_spray_frame(
        kind,
        {static_cast<uint8_t>(random_.below(kSpraySequences)), static_cast<uint16_t>(random_.below(kSprayMaxMs + 1))},
        bytes.data());
    radio.insert(radio.end(), bytes.begin(), bytes.end());
    if (random_.one_in(2)) random_.scramble(radio);
    const uint32_t now_ms = random_.edge_case(0);
    for (const uint8_t byte : radio) nano_.receive(byte, now_ms, bytes.data());
    require(nano_.angle(now_ms + kSprayMaxMs) == 0, "silence closes the can");
  }

  Mutator random_;
  Target target_;
  size_t first_corrupted_;
  size_t mean_interval_;
  size_t messages_ = 0;
  size_t ticks_ = 0;
  uint32_t skew_us_ = 0;
  FrameReader reader_;
  HostFrame scratch_;
  SprayActuator nano_{{0, 90}};
};

}  // namespace
}  // namespace gtg::tools

// Usage: gtg_fuzz SESSIONS FIRST_SEED. Each seed is printed before its session, so the last one printed is what failed.
int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const uint64_t sessions = std::strtoull(argv[1], nullptr, 10);
  const uint64_t first = std::strtoull(argv[2], nullptr, 10);
  uint64_t homed = 0;
  uint64_t painted = 0;
  for (uint64_t seed = first; seed < first + sessions; ++seed) {
    std::printf("seed %" PRIu64 "\n", seed);
    std::fflush(stdout);
    gtg::tools::Fuzzer fuzzer(seed);
    gtg::tools::ScriptedRig rig(fuzzer);
    rig.bring_up();
    if (!rig.home()) continue;
    ++homed;
    if (rig.paint(static_cast<gtg::EstimatorKind>(seed % 2), 25)) ++painted;
    rig.jog();
    rig.survey();
  }
  std::printf("%" PRIu64 " sessions: %" PRIu64 " got as far as holding, %" PRIu64 " through a run\n", sessions, homed,
              painted);
  // A fuzzer that never gets past the handshake finds nothing.
  return sessions < 50 || painted >= sessions / 10 ? 0 : 1;
}
