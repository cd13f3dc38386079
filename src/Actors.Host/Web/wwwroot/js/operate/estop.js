// The e-stop. One press sends it, and the page says so for as long as it is not known to have worked.

import { byId, onPress, say } from '../dom.js';

const PATIENCE_MS = 1500;

export class EmergencyStop {
  #commands;

  /** @param {import('../commands.js').Commands} commands */
  constructor(commands) {
    this.#commands = commands;
    onPress(byId('estop'), () => this.#stop());
  }

  /** @param {Sight} sight */
  update(sight) {
    if (sight.robots.every(robot => !robot.lost && robot.status.mode === 'emergency_stop')) this.#doubt([]);
  }

  // The call is never given up, since a late e-stop is better than none.
  async #stop() {
    const unknown = ['the service'];
    const timer = setTimeout(() => this.#doubt(unknown), PATIENCE_MS);
    this.#doubt(await this.#commands.stopAll().catch(() => unknown));
    clearTimeout(timer);
  }

  /** @param {string[]} silent */
  #doubt(silent) {
    const warning = `The e-stop is not confirmed by ${silent.join(', ')}. Press the button on the robot.`;
    say(byId('estop-problem'), silent.length ? warning : '');
  }
}
