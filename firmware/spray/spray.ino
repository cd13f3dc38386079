// The Nano on the carriage: an HC-05 on D0 and D1, and the servo on D9. docs/build.md shows the wiring.
#include <Arduino.h>
#include <avr/wdt.h>

#include "spray_actuator.h"

// Set these here or in platformio.ini. Closed is clear of the nozzle; open presses it without stalling the servo.
#ifndef GTG_CLOSED_DEGREES
#define GTG_CLOSED_DEGREES 20
#endif
#ifndef GTG_OPEN_DEGREES
#define GTG_OPEN_DEGREES 60
#endif

static_assert(GTG_CLOSED_DEGREES >= 0 && GTG_CLOSED_DEGREES <= 180 && GTG_OPEN_DEGREES >= 0 && GTG_OPEN_DEGREES <= 180,
              "A servo turns from 0 to 180 degrees");

namespace {

constexpr uint8_t kServoPin = 9;  // timer 1's output A
constexpr uint16_t kRadioBaud = 9600;
constexpr uint16_t kCountsPerUs = F_CPU / 8 / 1000000;
constexpr uint16_t kServoPeriodUs = 20000;

gtg::SprayActuator actuator({GTG_CLOSED_DEGREES, GTG_OPEN_DEGREES});

// Angles of 0 to 180 degrees give pulses of 600 to 2,400 microseconds.
void turn_servo(uint8_t angle) { OCR1A = kCountsPerUs * (600U + 10U * angle); }

// The timer makes the pulses by itself, so that no interrupt can make the servo twitch. Fast PWM, at a clock of 1/8.
void start_servo() {
  TCCR1A = _BV(COM1A1) | _BV(WGM11);
  TCCR1B = _BV(WGM13) | _BV(WGM12) | _BV(CS11);
  ICR1 = kCountsPerUs * kServoPeriodUs - 1;
  turn_servo(actuator.angle(millis()));
  pinMode(kServoPin, OUTPUT);
}

}  // namespace

void setup() {
  start_servo();
  Serial.begin(kRadioBaud);
  // A hung program would leave the timer pressing the nozzle.
  wdt_enable(WDTO_60MS);
}

void loop() {
  uint8_t answer[gtg::kSprayFrameSize];
  if (Serial.available() > 0 && actuator.receive(static_cast<uint8_t>(Serial.read()), millis(), answer) &&
      Serial.availableForWrite() >= gtg::kSprayFrameSize) {
    Serial.write(answer, sizeof answer);
  }
  turn_servo(actuator.angle(millis()));
  wdt_reset();
}
