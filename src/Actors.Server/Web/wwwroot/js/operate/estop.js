// The e-stop. One press sends it, and the page says so for as long as it is not known to have worked.

import { byId, onPress, say } from '../dom.js';

const PATIENCE_MS = 1500;

/** @type {(byWhom: string) => void} */
const warn = byWhom => say(byId('estop-problem'), `The e-stop is not confirmed${byWhom}. Press the robot's button.`);

/** @type {() => void} */
const clearWarning = () => say(byId('estop-problem'), '');

export class EmergencyStop {
  #commands;
  #wasLatched = false;

  /** @param {import('../commands.js').Commands} commands */
  constructor(commands) {
    this.#commands = commands;
    onPress(byId('estop'), () => this.#stop());
  }

  /**
   * Clears the warning once all robots have stopped, or the operator has reset those that did.
   * @param {ConsoleState} snapshot
   */
  update({ robots }) {
    const stopped = robots.filter(robot => !robot.lost && robot.status.mode === 'emergency_stop').length;
    const isLatched = robots.some(robot => !robot.lost && robot.status.emergency_stop);
    if (stopped === robots.length || (this.#wasLatched && !isLatched)) clearWarning();
    this.#wasLatched = isLatched;
  }

  // The call has no time-out, since a late e-stop is better than none.
  async #stop() {
    const timer = setTimeout(warn, PATIENCE_MS, '');
    try {
      const silent = await this.#commands.stopAll();
      if (silent.length > 0) warn(` by ${silent.join(', ')}`);
      else clearWarning();
    } catch {
      warn('');
    }
    clearTimeout(timer);
  }
}
