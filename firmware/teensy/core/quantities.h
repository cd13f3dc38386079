// The small numeric types of the core. Units are SI unless a name says otherwise.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>

namespace gtg {

constexpr size_t kWinches = 4;
constexpr size_t kTopRight = 1;  // winches are numbered anticlockwise, from 0 at the bottom right
constexpr size_t kTopLeft = 2;
constexpr float kTick = 0.001F;  // s
constexpr float kGravity = 9.81F;
constexpr float kRadiansPerTurn = 6.2831853F;

using PerWinch = std::array<float, kWinches>;

struct Vec2 {
  float x = 0;
  float y = 0;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(float k, Vec2 a) { return {k * a.x, k * a.y}; }
inline Vec2& operator+=(Vec2& a, Vec2 b) { return a = a + b; }
inline float dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline float norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline Vec2 turned_left(Vec2 a) { return {-a.y, a.x}; }

// Zero for a vector too short to have a direction.
inline Vec2 unit(Vec2 a) { return (1 / std::max(norm(a), 1e-9F)) * a; }

inline float dot(const PerWinch& a, const PerWinch& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

// False for a NaN.
inline bool within(float value, float low, float high) { return value >= low && value <= high; }

inline size_t largest_magnitude(const PerWinch& values) {
  size_t largest = 0;
  for (size_t i = 1; i < kWinches; ++i) {
    if (std::fabs(values[i]) > std::fabs(values[largest])) largest = i;
  }
  return largest;
}

// The share of a drum's dry friction that acts at this cable speed. It rises linearly to all of it at 1 cm/s.
inline float sliding(float rate) { return std::clamp(rate / 0.01F, -1.0F, 1.0F); }

// One tick of a first-order low-pass filter.
template <typename Value>
void smooth(Value& value, Value latest, float time_constant) {
  value += (kTick / time_constant) * (latest - value);
}

// Counts the ticks since restart(). Until the first restart it reads as a very long time, at which it also saturates.
class Stopwatch {
 public:
  void restart() { ms_ = 0; }
  void tick() { ms_ = std::min(ms_ + 1, kLongAgoMs); }
  int32_t ms() const { return ms_; }

 private:
  static constexpr int32_t kLongAgoMs = 1'000'000'000;
  int32_t ms_ = kLongAgoMs;
};

// The cables as the winches' encoders measure them. A positive rate pays cable out.
struct CableReadings {
  PerWinch length{};
  PerWinch rate{};
  // Cable paid out since an arbitrary start. Unlike the length, it is valid before homing, and homing never shifts it.
  PerWinch payout{};
  // Each drum's calibrated radius, with the cable that is wound on it, as a share of Config::drum_radius.
  PerWinch drum_scale{1, 1, 1, 1};
};

struct Setpoint {
  Vec2 position;
  Vec2 velocity;
  Vec2 acceleration;
};

}  // namespace gtg
