// The e-stop. One press sends it, and the page says so for as long as it is not known to have worked.

import { byId, onPress, say } from '../dom.js';

const PATIENCE_MS = 1500;

/** @type {(byWhom: string) => void} */
const warn = byWhom => say(byId('estop-problem'), `The e-stop is not confirmed${byWhom}. Press the robot's button.`);

/** @type {() => void} */
const relax = () => say(byId('estop-problem'), '');

export class EmergencyStop {
  #commands;
  #wasLatched = false;

  /** @param {import('../commands.js').Commands} commands */
  constructor(commands) {
    this.#commands = commands;
    onPress(byId('estop'), () => this.#stop());
  }

  /** The doubt ends when all have stopped, or when the operator has reset those that did. @param {ConsoleState} sight */
  update({ robots }) {
    const stopped = robots.filter(robot => !robot.lost && robot.status.mode === 'emergency_stop').length;
    const isLatched = robots.some(robot => !robot.lost && robot.status.emergency_stop);
    if (stopped === robots.length || (this.#wasLatched && !isLatched)) relax();
    this.#wasLatched = isLatched;
  }

  // The call is never given up, since a late e-stop is better than none.
  async #stop() {
    const timer = setTimeout(warn, PATIENCE_MS, '');
    try {
      const silent = await this.#commands.stopAll();
      if (silent.length > 0) warn(` by ${silent.join(', ')}`);
      else relax();
    } catch {
      warn('');
    }
    clearTimeout(timer);
  }
}
