#include "harness.h"

#include <cstdio>
#include <vector>

namespace gtg::test {
namespace {

struct Suite {
  struct Test {
    const char* name;
    void (*body)();
  };

  std::vector<Test> tests;
  const char* current = "";
  int failures = 0;
};

Suite& suite() {
  static Suite instance;
  return instance;
}

}  // namespace

bool add(const char* name, void (*body)()) noexcept {
  suite().tests.push_back({name, body});
  return true;
}

void check(bool passed, const char* condition, const char* file, int line) {
  if (passed) return;
  ++suite().failures;
  std::printf("%s:%d: %s: %s\n", file, line, suite().current, condition);
}

}  // namespace gtg::test

int main() {
  auto& suite = gtg::test::suite();
  for (const auto& test : suite.tests) {
    suite.current = test.name;
    test.body();
  }
  std::printf("%zu tests, %d failed checks\n", suite.tests.size(), suite.failures);
  return suite.failures == 0 && !suite.tests.empty() ? 0 : 1;
}
