// A whole session under each control law, for firmware/check to count the instructions of every tick.
#include <cstdio>

#include "scripted_rig.h"

int main() {
  using gtg::EstimatorKind;
  for (const EstimatorKind estimator : {EstimatorKind::kTopCables, EstimatorKind::kFourCables}) {
    gtg::tools::RigHooks no_hooks;
    gtg::tools::ScriptedRig rig(no_hooks);
    if (!rig.bring_up() || !rig.home() || !rig.paint(estimator, 45) || !rig.jog() || !rig.survey()) {
      std::fputs("The core did not get through the script, so its ticks would prove nothing.\n", stderr);
      return 1;
    }
  }
  return 0;
}
