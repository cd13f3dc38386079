// Numbers and states in an operator's words.

/** @typedef {{ label: string, tone: string }} State */

/** @type {Record<string, string>} */
const TONES = {
  planning: 'busy', painting: 'busy', stopping: 'warning', paused: 'warning', recovering: 'warning',
  waiting_for_can: 'warning', completed: 'good', failed: 'error', ok: 'good', restarting: 'warning',
  holding: 'good', running: 'busy', moving: 'busy', tensioning: 'busy', emergency_stop: 'error',
  disconnected: 'error', silent: 'error', halted: 'warning', not_homed: 'warning', needs_you: 'warning',
  calibrating: 'busy',
};

/** @type {Record<string, string>} */
const LABELS = { ok: 'OK', emergency_stop: 'E-stopped', waiting_for_can: 'Needs a can' };

// The service words its remedies for the command line.
/** @type {[RegExp, string][]} */
const REWORDINGS = [
  [/run 'gtg robot reset[^']*'/g, 'press Reset'],
  [/run 'gtg robot home[^']*'/g, 'press Home'],
  [/run 'gtg robot stop-calibration'/g, 'stop it'],
  [/Run 'gtg robot calibrate' \([^)]*\)/g, 'Calibrate the robot'],
  [/run 'gtg job (cancel|pause) [^']*'/g, '$1 it'],
  [/: --top between the two top pulleys, and --right between the two right ones/g, ', Top and Right'],
  [/See 'gtg (robot|fleet) status'/g, 'See the supervision tree'],
  [/Shrink it with --size, or move it with --at/g, 'Shrink it, move it, or press Fit'],
  [/Move it with --at/g, 'Move it, or press Fit'],
  [/Submit it with gtg, which gathers its files/g, 'Choose them both at once'],
  [/, or use --text/g, ', or type some words'],
];

/** @type {(text: string) => string} */
export const reworded = text => REWORDINGS.reduce((result, [from, to]) => result.replace(from, to), text);

/** @type {(name: string) => State} */
export const stateOf = name =>
  ({ label: LABELS[name] ?? name.replace(/^./, c => c.toUpperCase()).replaceAll('_', ' '), tone: TONES[name] ?? '' });

/** @type {(job: Job) => State} */
export const jobState = job => stateOf(job.stopping ? 'stopping' : job.state);

/** @type {(job: Job) => boolean} */
export const isFinished = job => ['completed', 'cancelled', 'failed'].includes(job.state);

/** @type {(robot: RobotState) => State} */
export const robotState = ({ lost, status }) => {
  if (lost) return stateOf('silent');
  if (status.emergency_stop) return stateOf('emergency_stop');
  if (status.calibration_progress !== null) return stateOf('calibrating');
  if (!status.connected) return stateOf('disconnected');
  if (!status.homed) return stateOf('not_homed');
  return stateOf(status.advice && status.advice.cause !== 'operator' ? 'needs_you' : status.mode);
};

/** @type {(seconds: number) => string} */
export const duration = seconds => {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
};

/** Rounded down, so that 100% means all. @type {(share: number) => string} */
export const percent = share => `${Math.floor(share * 100)}%`;

/** @type {(length: number) => string} */
export const metres = length => (Math.round(length * 100) / 100 + 0).toFixed(2);

/** @type {(unixMs: number) => string} */
export const clock = unixMs => new Date(unixMs).toTimeString().slice(0, 8);

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
