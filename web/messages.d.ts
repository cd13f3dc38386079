// The service's answers as JSON: the parts of protos/gtg that the page reads.

interface Vec2 { x: number; y: number }
interface Rectangle { min: Vec2; max: Vec2 }
interface Can { rgb: string; cap: 'outline' | 'fill' }
interface Advice { cause: string; what: string; remedy: string }
interface Device { name: string; health: string; detail: string; restarts: number }
interface RobotEvent { unix_ms: number; severity: string; device: string; text: string }
interface Vitals { unix_ms: number; tracking_error: number | null; tensions: number[] }
interface Painted { id: string; shares: number[] }
interface QueueView { jobs: Job[]; pictured: Painted[] }

interface Job {
  id: string;
  name: string;
  state: string;
  progress: number;
  duration_s: number;
  remaining_s: number;
  dry_run: boolean;
  stopping: boolean;
  advice: Advice | null;
  can: Can | null;
  cans: { can: Can }[];
  spills: Rectangle[];
  warnings: string[];
  interruptions: number;
  submitted_unix_ms: number;
}

interface RobotStatus {
  connected: boolean;
  simulated: boolean;
  mode: string;
  emergency_stop: boolean;
  homed: boolean;
  position: Vec2 | null;
  spray_open: boolean;
  can: Can | null;
  paint_left: number | null;
  devices: Device[];
  job: Job | null;
  advice: Advice | null;
  calibration_progress: number | null;
}

interface MeasuredValue { name: string; unit: string; before: number; value: number; doubt: number }
interface AutoCalibration {
  values: MeasuredValue[];
  position_doubt: number;
  corner_doubt: number;
  warnings: string[];
  rectangle_before: Rectangle | null;
  rectangle: Rectangle | null;
}
interface CalibrationStatus {
  state: string;
  problem: string;
  needs_lengths: boolean;
  calibrated: boolean;
  result: AutoCalibration | null;
  result_unix_ms: number;
  set_aside: string;
}

interface SceneRobot { name: string; pulleys: Vec2[]; mounts: Vec2[]; workspace: Vec2[]; home: Vec2 }
interface Scene {
  robots: SceneRobot[];
  canvas: Rectangle;
  alphabets: string[];
  actors: string[];
  max_upload_bytes: number;
  is_fleet: boolean;
}

interface RobotState {
  name: string; status: RobotStatus; position: Vec2 | null; lost: boolean; retired: boolean; lease: Vec2[];
}
interface ConsoleState {
  boot: string;
  unix_ms: number;
  robots: RobotState[];
  job: Job | null;
  painted: Painted | null;
  events: RobotEvent[];
  events_from: number;
  vitals: Vitals[];
  vitals_from: number;
  calibration_revision: number;
}

interface Coat { rgb: string; width: number; layer: number; lines: { points: number[] }[] }
interface Sketch { marks: number; coats: Coat[] }
interface Proposal {
  sketch: Sketch;
  bounds: Rectangle | null;
  movable: boolean;
  duration_s: number;
  painted_length_m: number;
  cans: { can: Can; name: string; amount: number }[];
  warnings: string[];
}
