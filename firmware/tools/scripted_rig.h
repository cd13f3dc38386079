// Takes the core from power-up through a painted run, against cheap fakes: drives that enter any state requested, a
// carriage that follows its set-point, and the Nano's logic. It has no physics; the simulator has that.
#pragma once

#include <memory>

#include "core/firmware.h"
#include "message_builder.h"
#include "spray_actuator.h"

namespace gtg::tools {

// One tick's inputs, before the core sees them.
struct MutableInputs {
  uint32_t now_us = 0;
  bool button_down = false;
  std::vector<CanFrame> can;
  Bytes link;
  Bytes radio;
};

// Lets the fuzzer corrupt the core's inputs and check its outputs. By default the hooks do nothing.
class RigHooks {
 public:
  virtual ~RigHooks() = default;
  virtual void on_host_message(Bytes& /*message*/) {}
  virtual void on_inputs(MutableInputs& /*inputs*/) {}
  virtual void on_outputs(const Outputs& /*outputs*/) {}
};

class ScriptedRig {
 public:
  explicit ScriptedRig(RigHooks& hooks);

  // Each step returns false if the core did not reach the expected mode.
  bool bring_up();
  bool home();
  // Sends knots as fast as the core reads them, and stops the run at `stop_knot`, in mid-stroke.
  bool paint(EstimatorKind estimator, int32_t stop_knot);
  bool jog();
  bool survey();

 private:
  void send(Command command, const MessageBuilder& body = {});
  bool run_until(Mode mode);
  void run(int32_t ms);
  void tick();
  MutableInputs sense();
  void react(const Outputs& outputs);
  void read_telemetry(Span<uint8_t> message);
  void send_knots();

  RigHooks& hooks_;
  Config config_;
  std::array<uint8_t, ZeroStore::kSize> storage_{};
  std::unique_ptr<Firmware> firmware_ = std::make_unique<Firmware>("scripted rig", storage_.data());
  SprayActuator nano_{{0, 90}};
  FrameReader reader_;
  Bytes link_;
  Bytes radio_;
  std::array<uint8_t, kWinches> axis_state_{1, 1, 1, 1};
  std::array<uint32_t, kWinches> asked_ms_{};
  uint32_t now_ms_ = 0;
  uint32_t sequence_ = 0;
  uint32_t knots_sent_ = 0;
  // These follow the last telemetry. plan_ms_ also counts the ticks in between.
  Mode mode_ = Mode::kIdle;
  int32_t plan_ms_ = 0;
  Vec2 position_;
  Vec2 velocity_;
  Vec2 last_setpoint_;
};

}  // namespace gtg::tools
