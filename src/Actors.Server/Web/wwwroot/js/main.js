// Puts the panels together, and hands each snapshot of the robots to all of them.

import { call, signOut } from './api.js';
import { Commands } from './commands.js';
import { Composer } from './compose/composer.js';
import { byId, onPress, say } from './dom.js';
import { Live } from './live.js';
import { CalibrationPanel } from './operate/calibration.js';
import { EmergencyStop } from './operate/estop.js';
import { addFaults } from './operate/faults.js';
import { JobBar } from './operate/job-bar.js';
import { showPrompts } from './operate/prompts.js';
import { Queue } from './operate/queue.js';
import { RobotPanel } from './operate/robot-panel.js';
import { signIn } from './sign-in.js';
import { Tabs } from './tabs.js';
import { Picture } from './wall/picture.js';
import { Wall } from './wall/wall.js';
import { Charts } from './watch/charts.js';
import { Roster } from './watch/roster.js';
import { addEvents } from './watch/timeline.js';
import { showTree } from './watch/tree.js';
import { jobState, percent } from './words.js';

const TAB_BEFORE_RELOAD = 'gtg-tab';

const scene = await signIn();
byId('console').hidden = false;

const commands = new Commands(scene);
const estop = new EmergencyStop(commands);
const live = new Live();
const wall = new Wall(scene);
const picture = new Picture();
const charts = new Charts();
const jobBar = new JobBar(commands);
const queue = new Queue(commands, view => picture.setFinished(view.pictured));
const robotPanel = new RobotPanel(scene, commands);
const calibration = new CalibrationPanel(scene, commands, () => reloadIfSceneChanged());
const tabs = new Tabs(name => composer.setOpen(name === 'compose'));
const composer = new Composer(scene, commands, wall, name => tabs.open(name));
const roster = new Roster(scene, (robot, isZoomed) => {
  live.follow(robot.name);
  charts.clear();
  robotPanel.choose(robot);
  wall.choose(robot, isZoomed);
});
const wasCalibrating = sessionStorage.getItem(TAB_BEFORE_RELOAD) === 'calibrate' && !scene.is_fleet;
sessionStorage.removeItem(TAB_BEFORE_RELOAD);
let isFirstSnapshot = true;

const goTo = {
  homing: (/** @type {string} */ robot) => {
    roster.choose(robot);
    tabs.open('robot');
    byId('home').focus();
  },
  calibration: () => {
    tabs.visit('calibrate');
    byId('calibrate-tab').focus();
  },
};

/** @type {(snapshot: ConsoleState) => void} */
const show = snapshot => {
  const { job } = snapshot;
  const robot = roster.update(snapshot);
  if (isFirstSnapshot && job && !wasCalibrating) tabs.open('queue');
  isFirstSnapshot = false;
  estop.update(snapshot);
  showPrompts(snapshot, scene.is_fleet, commands, goTo);
  queue.update(snapshot);
  jobBar.update(job ?? queue.lastFinished);
  composer.update(snapshot);
  robotPanel.update(robot, job);
  calibration.update(snapshot);
  picture.setHead(snapshot.painted);
  wall.update(snapshot, picture.layers(), queue.spills);
  charts.update(snapshot);
  showTree(robot);
  addEvents(snapshot.events);
  if (robot.status.connected) byId('break-tab').hidden = !robot.status.simulated;
  say(byId('summary'), roster.summary(snapshot));
  const title = job ? `${jobState(job).label} ${percent(job.progress)} · gtg` : 'gtg';
  if (document.title !== title) document.title = title;
};

// After a restart or a calibration the service may have other settings, and then the page is loaded afresh.
/** @type {() => Promise<void>} */
const reloadIfSceneChanged = async () => {
  const next = await call('ConsoleService/GetScene', {}, { signal: AbortSignal.timeout(5000) });
  if (JSON.stringify(next) === JSON.stringify(scene)) return;
  sessionStorage.setItem(TAB_BEFORE_RELOAD, tabs.current);
  location.reload();
};

addFaults(scene, commands, () => roster.chosen.name);
onPress(byId('sign-out'), signOut);
if (wasCalibrating) tabs.visit('calibrate');
else tabs.open('compose');
await live.run(show, reloadIfSceneChanged);
