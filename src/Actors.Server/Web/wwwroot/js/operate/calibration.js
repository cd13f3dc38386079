// The Calibrate tab: two taped lengths in, and out what the robot measured of itself and how far that can be trusted.

import { call } from '../api.js';
import { byId, enable, field, html, onPress, render, say, set } from '../dom.js';
import { figure, note, showState } from '../widgets.js';
import { percent } from '../words.js';

const PATIENCE_MS = 10_000;

// For an SI unit, one that is easier to read, and the factor that converts to it. AutoCalibrationReport has the same.
/** @type {Record<string, [string, number]>} */
const SHOWN_UNITS = { 'm': ['mm', 1e3], '1/m': ['%/m', 100], 'kg m^2': ['kg cm²', 1e4], 'N': ['kN', 1e-3] };

/** @type {(metres: number) => string} */
const millimetres = metres => `${(metres * 1000).toFixed(1)} mm`;

/** @type {(area: Rectangle | null) => string} */
const sizeOf = area =>
  area ? `${(area.max.x - area.min.x).toFixed(2)} × ${(area.max.y - area.min.y).toFixed(2)} m` : 'None';

/** Each number is given to the first digit of its doubt. @type {(measured: MeasuredValue) => HTMLElement} */
const rowOf = ({ name, unit, before, value, doubt }) => {
  const [shownUnit, scale] = SHOWN_UNITS[unit] ?? [unit, 1];
  const decimals = Math.min(4, Math.max(1, -Math.floor(Math.log10(doubt * scale))));
  const cell = (/** @type {number} */ number) => html('td', {}, (number * scale).toFixed(decimals));
  return html('tr', {},
    html('th', { scope: 'row' }, `${name} `, html('span', {}, shownUnit)), cell(before), cell(value), cell(doubt));
};

/** @type {(result: AutoCalibration) => HTMLElement[]} */
const resultOf = ({ position_doubt: usual, corner_doubt: worst, warnings, values, ...areas }) => [
  html('dl', { class: 'figures' },
    figure('The paint’s place', `± ${millimetres(usual)}`),
    figure('At the worst corner', `± ${millimetres(worst)}`),
    ...areas.rectangle
      ? [figure('Paintable', sizeOf(areas.rectangle)), figure('Paintable before', sizeOf(areas.rectangle_before))]
      : []),
  ...warnings.map(warning => note(warning)),
  html('table', {},
    html('caption', { class: 'hint' }, '± is one standard deviation, as the fit estimates it.'),
    html('thead', {}, html('tr', {}, ...['What', 'Was', 'Is', '±'].map(title => html('th', { scope: 'col' }, title)))),
    html('tbody', {}, ...values.map(rowOf))),
];

/** @type {(status: CalibrationStatus) => string} */
const originOf = ({ result, result_unix_ms: unixMs, calibrated }) => {
  if (result) return new Date(unixMs).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return calibrated ? 'By its robot file' : 'It goes by its robot file';
};

export class CalibrationPanel {
  #commands;
  #changed;
  #isFleet;
  #revision = '';
  /** @type {CalibrationStatus | null} */
  #status = null;

  /**
   * @param {Scene} scene
   * @param {import('../commands.js').Commands} commands
   * @param {() => Promise<void>} changed Called when the robot's settings may have changed.
   */
  constructor(scene, commands, changed) {
    this.#commands = commands;
    this.#changed = changed;
    this.#isFleet = scene.is_fleet;
    byId('calibrate-tab').hidden = scene.is_fleet;
    onPress(byId('calibrate-start'), () => this.#start(), 'Is the frame clear?');
    onPress(byId('calibrate-stop'), () => commands.send('RobotService/StopCalibration', {}));
    onPress(byId('calibrate-forget'), () => commands.send('RobotService/ForgetCalibration', {}), 'For good?');
  }

  /** @param {ConsoleState} snapshot */
  update({ boot, calibration_revision: revision, robots: [{ status: robot }] }) {
    if (this.#isFleet) return;
    if (this.#revision !== `${boot} ${revision}`) void this.#refresh(`${boot} ${revision}`);
    const progress = robot.calibration_progress;
    const isRunning = progress !== null;
    byId('calibrate-form').hidden = isRunning;
    byId('calibrate-running').hidden = !isRunning;
    set(byId('calibrate-progress'), { value: progress ?? 0 });
    enable(byId('calibrate-start'), robot.connected && this.#status !== null);
    enable(byId('calibrate-forget'), !isRunning);
    if (!this.#status) return;
    const settled = this.#status.calibrated
      ? { label: 'Calibrated', tone: 'good' }
      : { label: 'Not calibrated', tone: 'warning' };
    showState(byId('calibrate-state'), isRunning ? { label: 'Calibrating', tone: 'busy' } : settled);
    say(byId('calibrate-origin'), isRunning ? percent(progress) : originOf(this.#status));
  }

  /** @param {string} revision */
  async #refresh(revision) {
    this.#revision = revision;
    try {
      const status = await call('RobotService/GetCalibration', {}, { signal: AbortSignal.timeout(PATIENCE_MS) });
      if (revision !== this.#revision) return;
      this.#show(status);
      await this.#changed();
    } catch {
      // The next snapshot tries again, and live.js reports a lost connection.
      this.#revision = '';
    }
  }

  /** @param {CalibrationStatus} status */
  #show(status) {
    const { state, problem, set_aside: setAside, needs_lengths: needsLengths, result } = status;
    this.#status = status;
    for (const id of ['top-length', 'right-length']) {
      field(id).required = needsLengths;
      field(id).placeholder = needsLengths ? '' : 'Optional';
    }
    say(byId('tape-help'), needsLengths
      ? 'Tape both to the millimetre, between the points where the cables leave the pulleys.'
      : 'Leave both empty, and the simulated robot tapes its own frame.');
    render(byId('calibrate-notes'), { problem, setAside }, () =>
      [problem !== '' && note(problem, state === 'failed' ? 'error' : ''), setAside !== '' && note(setAside)]);
    render(byId('calibrate-result'), result, () => result ? resultOf(result) : []);
    byId('calibrate-forget').hidden = !result && setAside === '';
  }

  async #start() {
    const [top, right] = [field('top-length'), field('right-length')];
    if (!top.reportValidity() || !right.reportValidity()) return;
    await this.#commands.send('RobotService/StartCalibration', { top: Number(top.value), right: Number(right.value) });
  }
}
