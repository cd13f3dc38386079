// The C interface through which the simulator runs the firmware: the Teensy's core, and the Nano's spray logic.
#ifndef GTG_NATIVE_H
#define GTG_NATIVE_H

#include <cstdint>

#if defined(_WIN32)
#define GTG_EXPORT extern "C" __declspec(dllexport)
#else
#define GTG_EXPORT extern "C" __attribute__((visibility("default")))
#endif

// Winches 1 to 4 are CAN nodes 0 to 3. Nodes 0 and 1 are the drive on bus 0; nodes 2 and 3 the drive on bus 1.
struct GtgCanFrame {
  uint32_t id;
  uint8_t bus;
  uint8_t length;
  uint8_t remote;  // 1 for a request (RTR)
  uint8_t unused;
  uint8_t data[8];
};

// A buffer that the caller owns. The callee reads `count` items of an input, and sets `count` of an output.
struct GtgBytes {
  uint8_t* data;
  uint32_t count;
  uint32_t capacity;
};

struct GtgCanFrames {
  GtgCanFrame* data;
  uint32_t count;
  uint32_t capacity;
};

// All that the Teensy sees and does in one millisecond.
struct GtgTick {
  uint32_t now_us;       // wraps
  uint32_t button_down;  // the e-stop input
  GtgCanFrames can_in;
  GtgCanFrames can_out;  // room for 32
  GtgBytes link_in;      // at most 512 bytes a tick
  GtgBytes link_out;     // room for 1,024
  GtgBytes radio_in;
  GtgBytes radio_out;  // room for 32
};

struct GtgTeensy;
struct GtgNano;

// Powers a Teensy up. `storage` is its 256 bytes of EEPROM, 0xFF when new, and must outlive it.
GTG_EXPORT GtgTeensy* gtg_teensy_create(uint8_t* storage);
GTG_EXPORT void gtg_teensy_tick(GtgTeensy* teensy, GtgTick* tick);
GTG_EXPORT void gtg_teensy_destroy(GtgTeensy* teensy);

GTG_EXPORT GtgNano* gtg_nano_create(uint8_t closed_degrees, uint8_t open_degrees);
// One millisecond of the Nano. Returns the angle that it drives the servo to, in degrees.
GTG_EXPORT int32_t gtg_nano_tick(GtgNano* nano, uint32_t now_ms, const GtgBytes* radio_in, GtgBytes* radio_out);
GTG_EXPORT void gtg_nano_destroy(GtgNano* nano);

#endif  // GTG_NATIVE_H
