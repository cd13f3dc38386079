// When a robot needs its operator: what happened, what to do, and the buttons to do it with.

import { button, byId, enable, html, render } from '../dom.js';
import { swatch, toast } from '../widgets.js';
import { reworded } from '../words.js';

/** @typedef {'reset' | 'home' | 'mounted' | 'resume' | 'retire' | 'calibrate' | 'stop'} Step */
/** @typedef {{ what: string, remedy: string, tone: string, steps: Step[], colour?: string }} Need */
/** @typedef {Need & { robots: { name: string, job?: string }[] }} Prompt */

// New buttons wait this long. Resume appears where Reset was, and a second tap on Reset must not start the robot.
const BUTTON_DELAY_MS = 600;

/** @type {Need} */
const DISCONNECTED = {
  what: 'The robot is not connected.', remedy: 'Check its power and its cable.', tone: 'error', steps: [],
};

/** @type {Need} */
const SILENT = {
  what: 'Its computer is silent.',
  remedy: 'Start its service again. If its carriage and cables are off the wall, say so, and its neighbours go on.',
  tone: 'error',
  steps: ['retire'],
};

/** @type {Need} */
const RETIRED = {
  what: 'It is off the wall.', remedy: 'What only it can paint waits until it is back.', tone: 'warning', steps: [],
};

/** @type {Need} */
const CLEARED = {
  what: 'The e-stop is cleared.', remedy: 'Check that the wall is clear, then resume.', tone: 'warning', steps: [],
};

/** @type {Need} */
const CALIBRATING = {
  what: 'The robot is calibrating itself.',
  remedy: 'Keep clear of the frame, even while the carriage stands still.',
  tone: 'busy',
  steps: ['stop'],
};

/** @type {(advice: Advice, steps: Step[]) => Need} */
const waiting = ({ cause, what, remedy }, steps) =>
  cause === 'emergency_stop' ? { ...CLEARED, steps } : { what, remedy, tone: 'warning', steps };

/** @type {(advice: Advice) => Need} */
const recovering = advice => ({ what: advice.what, remedy: 'Recovering by itself.', tone: 'busy', steps: [] });

/** @type {(robot: RobotState) => Need | null} */
const needOf = ({ lost, retired, status }) => {
  const { advice, job } = status;
  if (lost) return retired ? RETIRED : SILENT;
  if (status.calibration_progress !== null && !status.emergency_stop) return CALIBRATING;
  if (!advice || advice.cause === 'operator') {
    if (job?.state === 'recovering' && job.advice) return recovering(job.advice);
    return status.connected ? null : DISCONNECTED;
  }
  const { what, remedy, cause } = advice;
  if (status.emergency_stop || status.devices.some(device => device.health === 'failed')) {
    return { what, remedy, tone: 'error', steps: ['reset'] };
  }
  if (job?.state === 'waiting_for_can') {
    return { what, remedy, tone: 'warning', steps: ['mounted'], colour: job.can?.rgb };
  }
  /** @type {Step[]} */
  const steps = job?.state === 'paused' ? ['resume'] : [];
  if (!status.homed || ['lost_position', 'broken_cable'].includes(cause)) steps.unshift('home');
  if (cause === 'needs_calibration') steps.unshift('calibrate');
  return waiting(advice, steps);
};

// Robots with the same need share one prompt.
/** @type {(snapshot: ConsoleState, isFleet: boolean) => Prompt[]} */
const promptsOf = ({ robots, job }, isFleet) => {
  /** @type {Map<string, Prompt>} */
  const prompts = new Map();
  for (const robot of robots) {
    const need = needOf(robot);
    if (!need) continue;
    const key = JSON.stringify(need);
    const prompt = prompts.get(key) ?? { ...need, robots: [] };
    prompt.robots.push({ name: robot.name, job: need.colour && robot.status.job?.id });
    prompts.set(key, prompt);
  }
  if (!isFleet || prompts.size > 0 || !job?.advice || job.advice.cause === 'operator') return [...prompts.values()];
  return [{ ...waiting(job.advice, job.state === 'paused' ? ['resume'] : []), robots: [] }];
};

/**
 * @param {ConsoleState} snapshot
 * @param {boolean} isFleet
 * @param {import('../commands.js').Commands} commands
 * @param {{ homing: (robot: string) => void, calibration: () => void }} goTo
 */
export function showPrompts(snapshot, isFleet, commands, goTo) {
  const id = snapshot.job?.id;

  /** @type {(robot: string) => Promise<void>} */
  const retire = async robot => {
    if (await commands.send('MuralService/RetireRobot', { id, robot })) toast(`${robot} is retired.`, 'good');
  };

  /** @type {Record<Step, (robots: Prompt['robots']) => HTMLElement | null>} */
  const buttons = {
    reset: robots => button('Reset', 'primary', () =>
      robots.forEach(({ name }) => commands.send('RobotService/Reset', {}, name))),
    home: ([{ name }]) => button('Home…', '', () => goTo.homing(name)),
    calibrate: () => isFleet ? null : button('Calibrate…', '', goTo.calibration),
    stop: () => button('Stop', '', () => commands.send('RobotService/StopCalibration', {})),
    mounted: robots => button('It is mounted', 'primary', () =>
      robots.forEach(({ name, job }) => commands.send('JobService/ResumeJob', { id: job }, name))),
    resume: () => button(isFleet ? 'Resume all' : 'Resume', 'primary', () => commands.work('Resume', { id })),
    retire: robots => id === undefined ? null : button('It is off the wall', '', () =>
      robots.forEach(({ name }) => retire(name)), 'Cables too?'),
  };

  /** @type {(prompt: Prompt) => HTMLElement} */
  const draw = ({ what, remedy, tone, steps, colour, robots }) => {
    const isAll = robots.length === snapshot.robots.length;
    const who = isFleet && robots.length > 0 ? `${isAll ? 'All robots' : robots.map(r => r.name).join(', ')}: ` : '';
    const choices = steps.flatMap(step => buttons[step](robots) ?? []);
    for (const choice of choices) {
      enable(choice, false);
      setTimeout(enable, BUTTON_DELAY_MS, choice, true);
    }
    return html('div', { 'class': 'prompt', 'data-tone': tone },
      html('div', {}, html('strong', {}, colour ? swatch(colour) : null, who, what), html('p', {}, reworded(remedy))),
      html('div', { class: 'buttons' }, ...choices));
  };

  render(byId('prompts'), { id, prompts: promptsOf(snapshot, isFleet) }, ({ prompts }) => prompts.map(draw));
}
