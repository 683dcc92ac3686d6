import type { Dialect } from './gcode.ts';

// A hobby machine may not be homed, and then G28 or G53 can drive the cutter into the work. These
// dialects stay at the safe height. The cutter lifts before it spins, as it may be resting on the stock.
const LIFT_THEN_CROSS = ['G0 Z{z}', '{spindle}', 'G0 X{x} Y{y}'];

// No G49 here: a sender that has measured the tool keeps its length in G43.1.
export const GRBL: Dialect = {
  comment: 'brackets',
  setup: ['{units}', 'G17 G90 G94', 'G54'],
  spindle: ['S{rpm} M3', 'G4 P{seconds}'],
  approach: LIFT_THEN_CROSS,
  closing: ['M5', 'M30'],
};

export const MACH: Dialect = {
  ...GRBL,
  setup: ['{units}', 'G17 G40 G80 G90 G94', 'G91.1', 'G54'],
  // The change may run a macro that leaves other modes in force.
  toolChange: ['M5', 'T{tool} M6', '{units}', 'G17 G90', 'G43 H{tool}'],
};

export const LINUXCNC: Dialect = {
  ...MACH,
  // Q0 stops the control from merging moves, which have been merged within their own budget already.
  setup: [...MACH.setup, 'G64 P{blending} Q0.0'],
};

// G28 passes through the point it is given, so it must be incremental; and it leaves G91 in force.
const Z_HOME = ['G91 G28 Z0.0', 'G90'];

export const FANUC: Dialect = {
  comment: 'capitals',
  opening: ['%', 'O1001 ({title})'],
  setup: ['{units}', 'G17 G40 G80 G90 G94', 'G54'],
  toolChange: ['M5', ...Z_HOME, 'T{tool} M6'],
  spindle: ['S{rpm} M3', 'G4 P{milliseconds}'],
  // Z is at the top of its travel, and the table may be anywhere. So cross first, and come down over the job.
  approach: ['{spindle}', 'G90 G0 X{x} Y{y}', 'G0 G43 H{tool} Z{z}'],
  closing: ['M5', ...Z_HOME, 'M30', '%'],
};

export const HAAS: Dialect = {
  ...FANUC,
  opening: ['%', 'O01001 ({title})'],
  spindle: ['S{rpm} M3', 'G4 P{seconds}'],
  approach: [...FANUC.approach, 'G187 E{blending}'],
};

// One command to a line. M30 would delete a file from the card, and G4 P counts milliseconds.
export const MARLIN: Dialect = {
  comment: 'semicolon',
  setup: ['{units}', 'G90'],
  spindle: ['M3 S{rpm}', 'G4 S{seconds}'],
  approach: ['G0 Z{z} F{zRapid}', '{spindle}', 'G0 X{x} Y{y} F{rapid}'],
  closing: ['M400', 'M5'],
  rapidsTakeFeed: true,
};
