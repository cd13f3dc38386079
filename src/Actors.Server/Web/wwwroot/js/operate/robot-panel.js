// The Robot tab: one robot's status, jogging, homing, and going back after a can ran dry.

import { byId, enable, field, onPress, render, say } from '../dom.js';
import { figure, swatch, toast } from '../widgets.js';
import { metres, percent, robotState } from '../words.js';

export class RobotPanel {
  #commands;
  #isFleet;
  #name = '';
  /** @type {Job | null} */
  #job = null;
  #isMoving = false;
  #jogs = /** @type {HTMLElement[]} */ ([...byId('pad').children]);

  /** @param {Scene} scene @param {import('../commands.js').Commands} commands */
  constructor(scene, commands) {
    this.#commands = commands;
    this.#isFleet = scene.is_fleet;
    for (const jog of this.#jogs) {
      const [x, y] = `${jog.dataset.by}`.split(',').map(Number);
      const step = () => Number(field('step').value);
      onPress(jog, () => this.#move('Jog', { by: { x: x * step(), y: y * step() } }));
    }
    onPress(byId('home'), () => this.#home(), 'It is there');
    onPress(byId('rewind'), () => field('rewind-by').reportValidity()
      && commands.send(
        'JobService/RewindJob', { id: this.#job?.id, seconds: field('rewind-by').valueAsNumber }, this.#name));
  }

  /** @param {SceneRobot} robot */
  choose({ name, home }) {
    this.#name = name;
    [field('home-x').value, field('home-y').value] = [home.x, home.y].map(at => `${Number(at.toFixed(4))}`);
    byId('home').dispatchEvent(new Event('disarm'));
  }

  /** @param {RobotState} robot @param {Job | null} head The job or the mural whose turn it is. */
  update(robot, head) {
    const { position, can, job, paint_left: paintLeft, simulated, connected } = robot.status;
    this.#job = head;
    const facts = {
      name: this.#isFleet ? robot.name : 'State',
      state: robotState(robot).label,
      place: position ? `${metres(position.x)}, ${metres(position.y)} m` : 'Not known',
      can,
      left: paintLeft === null ? 'Not known' : `About ${percent(paintLeft)}`,
    };
    render(byId('facts'), facts, () => [
      figure(facts.name, facts.state),
      figure('Position', facts.place),
      can ? figure('Can', swatch(can.rgb), ` ${can.cap} cap`) : figure('Can', 'None'),
      figure('Paint left', facts.left),
    ]);
    say(byId('home-help'), simulated
      ? 'The simulated carriage is carried to this place in its frame.'
      : 'Have someone hold the carriage upright at this place in its frame. The cables will pull tight.');
    const isFree = connected && !robot.lost && !this.#isMoving && job?.state !== 'painting'
      && robot.status.calibration_progress === null;
    for (const control of [...this.#jogs, byId('home')]) enable(control, isFree);
    enable(byId('rewind'), head !== null && head.progress > 0);
  }

  async #home() {
    const [x, y] = [field('home-x'), field('home-y')];
    if (!x.reportValidity() || !y.reportValidity()) return;
    if (await this.#move('Home', { at: { x: x.valueAsNumber, y: y.valueAsNumber } })) toast('Homed.', 'good');
  }

  /**
   * One at a time, so that presses cannot pile up into a long move.
   * @param {string} method
   * @param {object} request
   * @returns {Promise<boolean>}
   */
  async #move(method, request) {
    this.#isMoving = true;
    for (const control of [...this.#jogs, byId('home')]) enable(control, false);
    const isDone = await this.#commands.send(`RobotService/${method}`, request, this.#name);
    this.#isMoving = false;
    return isDone;
  }
}
