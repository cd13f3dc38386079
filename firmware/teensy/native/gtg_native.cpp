#include "native/gtg_native.h"

#include <new>

#include "core/firmware.h"
#include "spray_actuator.h"

struct GtgTeensy {
  explicit GtgTeensy(uint8_t* storage) : firmware("simulator", storage) {}

  gtg::Firmware firmware;
  gtg::BoundedList<gtg::CanFrame, 64> can_in;
};

struct GtgNano {
  gtg::SprayActuator actuator;
};

namespace {

gtg::CanFrame to_core(const GtgCanFrame& frame) {
  gtg::CanFrame converted{frame.id, frame.bus, frame.length, frame.remote != 0, {}};
  std::memcpy(converted.data.data(), frame.data, sizeof frame.data);
  return converted;
}

GtgCanFrame from_core(const gtg::CanFrame& frame) {
  GtgCanFrame converted{frame.id, frame.bus, frame.length, static_cast<uint8_t>(frame.remote), 0, {}};
  std::memcpy(converted.data, frame.data.data(), sizeof converted.data);
  return converted;
}

gtg::Span<uint8_t> to_core(const GtgBytes& bytes) { return {bytes.data, bytes.count}; }

// Like a full UART, it drops what does not fit.
void append(gtg::Span<uint8_t> bytes, GtgBytes& output) {
  const auto count = std::min(static_cast<uint32_t>(bytes.size), output.capacity - output.count);
  std::copy_n(bytes.data, count, output.data + output.count);
  output.count += count;
}

}  // namespace

GtgTeensy* gtg_teensy_create(uint8_t* storage) { return new (std::nothrow) GtgTeensy(storage); }

void gtg_teensy_tick(GtgTeensy* teensy, GtgTick* tick) {
  teensy->can_in.clear();
  for (uint32_t i = 0; i < tick->can_in.count; ++i) teensy->can_in.add(to_core(tick->can_in.data[i]));
  const gtg::Outputs& outputs = teensy->firmware.tick(
      {tick->now_us, tick->button_down != 0, teensy->can_in.span(), to_core(tick->link_in), to_core(tick->radio_in)});

  tick->can_out.count = std::min(static_cast<uint32_t>(outputs.can.size()), tick->can_out.capacity);
  for (uint32_t i = 0; i < tick->can_out.count; ++i) tick->can_out.data[i] = from_core(outputs.can[i]);
  tick->link_out.count = 0;
  tick->radio_out.count = 0;
  append(outputs.link.span(), tick->link_out);
  append(outputs.radio.span(), tick->radio_out);
}

void gtg_teensy_destroy(GtgTeensy* teensy) { delete teensy; }

GtgNano* gtg_nano_create(uint8_t closed_degrees, uint8_t open_degrees) {
  return new (std::nothrow) GtgNano{gtg::SprayActuator({closed_degrees, open_degrees})};
}

int32_t gtg_nano_tick(GtgNano* nano, uint32_t now_ms, const GtgBytes* radio_in, GtgBytes* radio_out) {
  radio_out->count = 0;
  std::array<uint8_t, gtg::kSprayFrameSize> answer{};
  for (const uint8_t byte : to_core(*radio_in)) {
    if (nano->actuator.receive(byte, now_ms, answer.data())) append({answer.data(), answer.size()}, *radio_out);
  }
  return nano->actuator.angle(now_ms);
}

void gtg_nano_destroy(GtgNano* nano) { delete nano; }
