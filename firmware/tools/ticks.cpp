// A whole session under each control law, for firmware/check to count the instructions of every tick.
#include <cstdio>

#include "rehearsal.h"

int main() {
  using gtg::EstimatorKind;
  for (const EstimatorKind estimator : {EstimatorKind::kTopCables, EstimatorKind::kFourCables}) {
    gtg::tools::Meddler nobody;
    gtg::tools::Rehearsal rehearsal(nobody);
    if (!rehearsal.bring_up() || !rehearsal.home() || !rehearsal.paint(estimator, 45) || !rehearsal.jog()) {
      std::fputs("The core did not get through the rehearsal, so its ticks would prove nothing.\n", stderr);
      return 1;
    }
  }
  return 0;
}
