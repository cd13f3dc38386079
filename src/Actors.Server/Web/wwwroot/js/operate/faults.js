// Buttons that break a simulated robot. docs/simulator.md says what each fault does.

import { button, byId, field, html } from '../dom.js';
import { toast } from '../widgets.js';

/** @typedef {{ label: string, kind: string, target?: 'winch' | 'drive' | 'actor', length?: number }} Fault */

/** @type {Record<string, Fault[]>} */
const GROUPS = {
  'It should recover by itself': [
    { label: 'Winch error', kind: 'WINCH_ERROR', target: 'winch' },
    { label: 'Reboot its drive', kind: 'DRIVE_REBOOT', target: 'drive' },
    { label: 'Drop the link', kind: 'LINK_DROP', length: 3 },
    { label: 'Corrupt the link', kind: 'LINK_CORRUPT' },
    { label: 'Jam the spray radio', kind: 'SPRAY_RADIO' },
    { label: 'Silence the CAN bus', kind: 'CAN_DEAD' },
    { label: 'Crash the actor', kind: 'CRASH', target: 'actor' },
    { label: 'Gust of wind', kind: 'GUST' },
  ],
  'It should ask for you': [
    { label: 'Snag the carriage', kind: 'SNAG' },
    { label: 'Slip the encoder', kind: 'ENCODER_SLIP', target: 'winch' },
    { label: 'Reset the Teensy', kind: 'TEENSY_RESET' },
    { label: 'Break the cable', kind: 'CABLE_BREAK', target: 'winch' },
    { label: 'Flat spray battery', kind: 'SPRAY_BATTERY' },
    { label: 'Press its button', kind: 'ESTOP' },
  ],
};

/** The faults that last until someone mends them. @type {Fault[]} */
const REPAIRS = [
  { label: 'Tie the cable', kind: 'CABLE_BREAK' },
  { label: 'Change the battery', kind: 'SPRAY_BATTERY' },
  { label: 'Release its button', kind: 'ESTOP' },
];

/** @type {(fault: Fault) => number} */
const targetOf = ({ target }) => {
  const winch = Number(field('winch').value);
  return target ? { winch, drive: Math.ceil(winch / 2), actor: Number(field('actor').value) }[target] : 0;
};

/**
 * @param {Scene} scene
 * @param {import('../commands.js').Commands} commands
 * @param {() => string} chosenRobot
 */
export function addFaults(scene, commands, chosenRobot) {
  /** @type {(title: string, faults: Fault[], method: string, details: (fault: Fault) => object) => HTMLElement[]} */
  const group = (title, faults, method, details) => [
    html('h2', {}, title),
    html('div', { class: 'buttons' }, ...faults.map(fault => button(fault.label, '', async () => {
      const request = { kind: `FAULT_KIND_${fault.kind}`, ...details(fault) };
      const robot = chosenRobot();
      const news = `${fault.label}: done${scene.is_fleet ? ` to ${robot}` : ''}.`;
      if (await commands.send(`RobotService/${method}`, request, robot)) toast(news, 'busy');
    }))),
  ];

  byId('actor').append(...scene.actors.map((name, index) => html('option', { value: index + 1 }, name)));
  byId('faults').append(
    ...Object.entries(GROUPS).flatMap(([title, faults]) =>
      group(title, faults, 'InjectFault', fault => ({ target: targetOf(fault), length: fault.length }))),
    ...group('Mend', REPAIRS, 'MendFault', () => ({})));
}
