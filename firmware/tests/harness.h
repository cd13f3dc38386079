// A test harness small enough that building the tests needs nothing but a compiler.
#pragma once

#include <cmath>

namespace gtg::test {

bool add(const char* name, void (*body)()) noexcept;
void check(bool passed, const char* condition, const char* file, int line);

inline bool near(float actual, float expected, float tolerance) { return std::fabs(actual - expected) <= tolerance; }

}  // namespace gtg::test

#define TEST(name)                                          \
  void name();                                              \
  const bool name##_added = gtg::test::add(#name, &(name)); \
  void name()

#define CHECK(...) gtg::test::check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) CHECK(gtg::test::near(actual, expected, tolerance))
