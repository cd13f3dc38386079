// Damages all that the firmware reads, in the middle of whole sessions. firmware/fuzz builds it with the sanitizers.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include "mutator.h"
#include "rehearsal.h"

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

// Each seed attacks one input from some moment on, so that the rest can still bring the core to its deeper states.
class Fuzzer : public Meddler {
 public:
  explicit Fuzzer(uint64_t seed)
      : dice_(seed),
        target_(static_cast<Target>(seed % kTargets)),
        calm_(dice_.below(target_ <= kMessages ? kSessionMessages : kSessionTicks)),
        rarity_(size_t{1} << dice_.below(6)) {}

  void sending(Bytes& message) override {
    parse_damaged(message);
    if (target_ == kHello) {
      for (size_t n = messages_ == 0 ? 1 + dice_.below(3) : 0; n > 0; --n) dice_.edit(message);
    } else if (target_ <= kMessages && strikes(messages_)) {
      target_ == kValues ? dice_.edit(message) : dice_.scramble(message);
    }
    ++messages_;
  }

  void arriving(Stimulus& in) override {
    const bool struck = target_ > kMessages && strikes(ticks_++);
    if (struck && target_ == kFrames) dice_.scramble(in.link);
    if (struck && target_ == kCan) damage(in.can[dice_.below(in.can.size())]);
    if (struck && target_ == kRadio) damage_radio(in.radio);
    if (struck && target_ == kClock) skew_us_ += dice_.one_in(20) ? dice_.word() : dice_.word() % 12'000;
    in.button_down = struck && target_ == kClock && dice_.one_in(500);
    in.now_us += skew_us_;
  }

  void leaving(const Outputs& outputs) override {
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

  bool strikes(size_t count) { return count >= calm_ && dice_.one_in(rarity_); }

  // The parsers by themselves are cheap, so each message also goes to them several times over.
  void parse_damaged(Bytes message) {
    for (int32_t n = 0; n < 4; ++n) {
      dice_.scramble(message);
      // A copy has no spare capacity, so a read past its end is caught.
      const Bytes exact = message;
      decode({exact.data(), exact.size()}, scratch_);
    }
  }

  void damage(CanFrame& frame) {
    uint8_t* word = &frame.data[4 * dice_.below(2)];
    store_u32(word, dice_.awkward(load_u32(word)));
    if (dice_.one_in(3)) frame.id = dice_.one_in(10) ? dice_.word() : frame.id ^ dice_.word() % 32;
    if (dice_.one_in(10)) frame = {frame.id, dice_.byte(), dice_.byte(), dice_.one_in(2), frame.data};
  }

  // Half of it has a sound checksum. The Nano gets the same.
  void damage_radio(Bytes& radio) {
    const auto kind = dice_.one_in(2) ? SprayKind::kAcknowledgement : SprayKind::kCommand;
    std::array<uint8_t, kSprayFrameSize> bytes{};
    write_spray_frame(
        kind, {static_cast<uint8_t>(dice_.below(kSpraySequences)), static_cast<uint16_t>(dice_.below(kSprayMaxMs + 1))},
        bytes.data());
    radio.insert(radio.end(), bytes.begin(), bytes.end());
    if (dice_.one_in(2)) dice_.scramble(radio);
    const uint32_t now_ms = dice_.awkward(0);
    for (const uint8_t byte : radio) nano_.receive(byte, now_ms, bytes.data());
    require(nano_.angle(now_ms + kSprayMaxMs) == 0, "silence closes the can");
  }

  Mutator dice_;
  Target target_;
  size_t calm_;
  size_t rarity_;
  size_t messages_ = 0;
  size_t ticks_ = 0;
  uint32_t skew_us_ = 0;
  FrameReader reader_;
  HostFrame scratch_;
  SprayActuator nano_{{0, 90}};
};

}  // namespace
}  // namespace gtg::tools

// Usage: gtg_fuzz SESSIONS FIRST_SEED. Each seed is printed before its session, so the last one printed is the culprit.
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
    gtg::tools::Rehearsal rehearsal(fuzzer);
    rehearsal.bring_up();
    if (!rehearsal.home()) continue;
    ++homed;
    if (rehearsal.paint(static_cast<gtg::EstimatorKind>(seed % 2), 25)) ++painted;
    rehearsal.jog();
  }
  std::printf("%" PRIu64 " sessions: %" PRIu64 " got as far as holding, %" PRIu64 " through a run\n", sessions, homed,
              painted);
  // A fuzzer that never gets past the handshake finds nothing.
  return sessions < 50 || painted >= sessions / 10 ? 0 : 1;
}
