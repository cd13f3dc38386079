// What the operator can ask for, of one robot or of a fleet.

import { call, explain } from './api.js';
import { toast } from './widgets.js';

export class Commands {
  #isFleet;

  /** @param {Scene} scene */
  constructor(scene) {
    this.#isFleet = scene.is_fleet;
  }

  /**
   * Makes a request about a job, which in a fleet is a mural.
   * @param {'Submit' | 'Pause' | 'Resume' | 'Cancel'} verb
   * @param {object} request
   * @returns {Promise<boolean>}
   */
  work(verb, request) {
    return this.send(`JobService/${verb}Job`, request);
  }

  /**
   * @param {string} method
   * @param {object} request
   * @param {string} [robot] The robot that it is for.
   * @returns {Promise<boolean>} Whether it was carried out. If not, the operator has been told why.
   */
  async send(method, request, robot) {
    try {
      await call(method, request, { robot: this.#isFleet ? robot : undefined });
      return true;
    } catch (error) {
      toast(explain(error), 'error');
      return false;
    }
  }

  /** @returns {Promise<string[]>} The robots that have not confirmed it. */
  async stopAll() {
    if (this.#isFleet) return (await call('MuralService/EmergencyStopFleet')).unreached;
    /** @type {RobotStatus} */
    const status = await call('RobotService/EmergencyStop');
    return status.mode === 'emergency_stop' ? [] : ['the robot'];
  }
}
