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
constexpr size_t kTopRight = 1;
constexpr size_t kTopLeft = 2;
constexpr float kTick = 0.001F;
constexpr float kGravity = 9.81F;
constexpr float kTurn = 6.2831853F;  // rad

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

// Counts ticks since something happened. It starts at, and never passes, "long ago".
class Age {
 public:
  void restart() { ms_ = 0; }
  void tick() { ms_ = std::min(ms_ + 1, kLongAgoMs); }
  int32_t ms() const { return ms_; }

 private:
  static constexpr int32_t kLongAgoMs = 1'000'000'000;
  int32_t ms_ = kLongAgoMs;
};

// What the drums say. A positive rate pays cable out.
struct Cables {
  PerWinch length{};
  PerWinch rate{};
  // Cable paid out since an arbitrary start. Unlike the length, it needs no zero and never moves with one.
  PerWinch payout{};
};

struct Setpoint {
  Vec2 position;
  Vec2 velocity;
  Vec2 acceleration;
};

}  // namespace gtg
