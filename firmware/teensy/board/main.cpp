// The Teensy 4.0, through Teensyduino and FlexCAN_T4. docs/build.md shows the wiring.

// This comes first, because Arduino.h defines macros with the names of standard functions.
#include "board/board.h"

#include <Arduino.h>
#include <FlexCAN_T4.h>
#include <avr/eeprom.h>

namespace {

constexpr uint8_t kStopPin = 2;  // to ground through a normally closed contact
constexpr uint32_t kCanBitRate = 1'000'000;
constexpr uint32_t kRadioBaud = 9600;

template <CAN_DEV_TABLE Controller>
class CanBus {
 public:
  void begin() {
    can_.begin();
    can_.setBaudRate(kCanBitRate);
    can_.enableFIFO();
  }

  bool read(uint8_t bus, gtg::CanFrame& frame) {
    CAN_message_t message;
    if (can_.readFIFO(message) == 0 || message.flags.extended) return false;
    frame = {message.id, bus, message.len, message.flags.remote, {}};
    std::copy_n(message.buf, frame.data.size(), frame.data.begin());
    return true;
  }

  void write(const gtg::CanFrame& frame) {
    // On a dead bus the mailboxes fill up. Queueing more would only deliver old torques later.
    if (can_.getTXQueueCount() > 0) return;
    CAN_message_t message;
    message.id = frame.id;
    message.len = frame.length;
    message.flags.remote = frame.remote;
    std::copy(frame.data.begin(), frame.data.end(), message.buf);
    can_.write(message);
  }

 private:
  FlexCAN_T4<Controller, RX_SIZE_16, TX_SIZE_16> can_;
};

class Teensy {
 public:
  void begin() {
    pinMode(kStopPin, INPUT_PULLUP);
    Serial2.begin(kRadioBaud);  // pins 7 (RX) and 8 (TX)
    first_bus_.begin();
    second_bus_.begin();
    start_watchdog();
  }

  static uint32_t now_us() { return micros(); }
  static bool stop_loop_open() { return digitalRead(kStopPin) == HIGH; }

  bool read_can(uint8_t bus, gtg::CanFrame& frame) {
    return bus == 0 ? first_bus_.read(bus, frame) : second_bus_.read(bus, frame);
  }

  void write_can(const gtg::CanFrame& frame) { frame.bus == 0 ? first_bus_.write(frame) : second_bus_.write(frame); }

  static size_t read_link(uint8_t* bytes, size_t room) { return static_cast<size_t>(usb_serial_read(bytes, room)); }
  static void write_link(gtg::Span<uint8_t> bytes) { write_if_room(Serial, bytes); }

  static size_t read_radio(uint8_t* bytes, size_t room) {
    size_t count = 0;
    while (count < room && Serial2.available() > 0) bytes[count++] = static_cast<uint8_t>(Serial2.read());
    return count;
  }

  static void write_radio(gtg::Span<uint8_t> bytes) { write_if_room(Serial2, bytes); }

  static uint8_t load(size_t address) { return eeprom_read_byte(reinterpret_cast<const uint8_t*>(address)); }
  static void store(size_t address, uint8_t byte) { eeprom_write_byte(reinterpret_cast<uint8_t*>(address), byte); }

  static void feed_watchdog() {
    WDOG1_WSR = 0x5555;
    WDOG1_WSR = 0xAAAA;
  }

 private:
  // The timeout of 1 s outlasts the erasing of a flash sector. SRS and WDA reset the chip at once unless they are set.
  static void start_watchdog() {
    CCM_CCGR3 |= CCM_CCGR3_WDOG1(CCM_CCGR_ON);
    WDOG1_WMCR = 0;
    WDOG1_WCR = WDOG_WCR_WT(1) | WDOG_WCR_WDE | WDOG_WCR_WDT | WDOG_WCR_SRE | WDOG_WCR_SRS | WDOG_WCR_WDA;
  }

  // Writing more than there is room for would block, for 120 ms if the host has stopped reading.
  static void write_if_room(Print& port, gtg::Span<uint8_t> bytes) {
    if (port.availableForWrite() >= static_cast<int>(bytes.size)) port.write(bytes.data, bytes.size);
  }

  CanBus<CAN1> first_bus_;   // pins 23 (RX) and 22 (TX)
  CanBus<CAN2> second_bus_;  // pins 0 (RX) and 1 (TX)
};

Teensy hardware;

}  // namespace

void setup() { hardware.begin(); }

void loop() {
  static gtg::Board<Teensy> board(hardware, "Teensy 4.0");
  board.poll();
}
