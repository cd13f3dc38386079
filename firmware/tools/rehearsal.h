// Takes the core from power-up through a painted run, among stand-ins that cost almost nothing: drives that obey, a
// carriage that is wherever it should be, and the Nano's logic. The simulator is the place for physics.
#pragma once

#include <memory>

#include "core/firmware.h"
#include "host_messages.h"
#include "spray_actuator.h"

namespace gtg::tools {

// One tick's inputs, before the core sees them.
struct Stimulus {
  uint32_t now_us = 0;
  bool button_down = false;
  std::vector<CanFrame> can;
  Bytes link;
  Bytes radio;
};

// The fuzzer's way in.
class Meddler {
 public:
  virtual ~Meddler() = default;
  virtual void sending(Bytes& /*message*/) {}
  virtual void arriving(Stimulus& /*stimulus*/) {}
  virtual void leaving(const Outputs& /*outputs*/) {}
};

class Rehearsal {
 public:
  explicit Rehearsal(Meddler& meddler);

  // Each is false if the core did not get there.
  bool bring_up();
  bool home();
  // Knots arrive as fast as the core reads. The run is stopped at that knot, in mid-stroke.
  bool paint(EstimatorKind estimator, int32_t stop_knot);
  bool jog();

 private:
  void send(Command command, const Message& body = {});
  bool reach(Mode mode);
  void run(int32_t ms);
  void tick();
  Stimulus sense();
  void react(const Outputs& outputs);
  void read_telemetry(Span<uint8_t> message);
  void send_knots();

  Meddler& meddler_;
  Config config_;
  std::array<uint8_t, ZeroStore::kSize> storage_{};
  std::unique_ptr<Firmware> firmware_ = std::make_unique<Firmware>("rehearsal", storage_.data());
  SprayActuator nano_{{0, 90}};
  FrameReader reader_;
  Bytes link_;
  Bytes radio_;
  std::array<uint8_t, kWinches> axis_state_{1, 1, 1, 1};
  std::array<uint32_t, kWinches> asked_ms_{};
  uint32_t now_ms_ = 0;
  uint32_t sequence_ = 0;
  uint32_t knots_sent_ = 0;
  // From the last telemetry. The plan's clock is kept going in between.
  Mode mode_ = Mode::kIdle;
  int32_t plan_ms_ = 0;
  Vec2 position_;
  Vec2 velocity_;
  Vec2 last_setpoint_;
};

}  // namespace gtg::tools
