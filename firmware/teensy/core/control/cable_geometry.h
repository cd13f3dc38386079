#pragma once

#include "core/config.h"

namespace gtg {

// The sum of u u' over some unit vectors u: the matrix of a two-dimensional least-squares problem.
class NormalMatrix {
 public:
  void add(Vec2 u) {
    xx_ += u.x * u.x;
    xy_ += u.x * u.y;
    yy_ += u.y * u.y;
  }

  Vec2 solve(Vec2 b) const {
    return (1 / (xx_ * yy_ - xy_ * xy_)) * Vec2{yy_ * b.x - xy_ * b.y, xx_ * b.y - xy_ * b.x};
  }

 private:
  // Keeps it invertible when the vectors are parallel.
  static constexpr float kRidge = 1e-5F;

  float xx_ = kRidge;
  float xy_ = 0;
  float yy_ = kRidge;
};

// The cables' lengths and directions when the carriage is upright at one position.
struct CableGeometry {
  PerWinch length{};
  // Unit vectors from pulley to carriage: the rows of J, the derivative of the lengths by the position.
  std::array<Vec2, kWinches> outward{};

  CableGeometry() = default;

  CableGeometry(const Config& config, Vec2 position) {
    for (size_t i = 0; i < kWinches; ++i) {
      const Vec2 cable = position - config.anchor(i);
      length[i] = norm(cable);
      outward[i] = unit(cable);
    }
  }

  // J' values: the vector sum of one value along each cable's outward direction.
  Vec2 resultant(const PerWinch& values) const {
    Vec2 total;
    for (size_t i = 0; i < kWinches; ++i) total += values[i] * outward[i];
    return total;
  }

  // J motion: how much each cable lengthens for this motion of the carriage.
  PerWinch along_cables(Vec2 motion) const {
    PerWinch values{};
    for (size_t i = 0; i < kWinches; ++i) values[i] = dot(outward[i], motion);
    return values;
  }

  // (J'J)^-1 vector
  Vec2 solve_normal(Vec2 vector) const {
    NormalMatrix normal;
    for (const Vec2 u : outward) normal.add(u);
    return normal.solve(vector);
  }

  // The motion that best explains these changes of length, by least squares.
  Vec2 fit_motion(const PerWinch& changes) const { return solve_normal(resultant(changes)); }

  // The given lengths minus those of this geometry.
  PerWinch excess_length(PerWinch lengths) const {
    for (size_t i = 0; i < kWinches; ++i) lengths[i] -= length[i];
    return lengths;
  }
};

}  // namespace gtg
