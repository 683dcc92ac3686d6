import type { RotaryRule } from './types.ts';

const KEEPS_COUNTING = 'The rotaries keep counting past 360 and do not wrap.';
const CLEARS_TABLE = 'The first Z of each tool clears the table and clamps at any angle.';
const SWINGS_AT_HOME = 'The rotaries are unclamped, and can turn freely with Z at home.';

export const LINUXCNC_ROTARY: RotaryRule = {
  digits: [3, 6],
  farthest: Infinity,
  highestInverseTime: 999_999,
  turnsInRapids: true,
  assumes: [KEEPS_COUNTING, CLEARS_TABLE],
  tipControl: ['A kinematics module holds the tip, and knows the pivots and the tool length.'],
};

// Numbers are single precision, which holds a ten-thousandth of a degree only this far.
export const GRBL_ROTARY: RotaryRule = {
  digits: [3, 4],
  farthest: 2000,
  highestInverseTime: 99_999,
  turnsInRapids: true,
  feedCountsDegrees: true,
  assumes: ['Both rotaries are configured as rotary axes, so inches do not scale them.', CLEARS_TABLE],
};

// With "Ang Short Rot on G0" a rapid may end a whole turn from its target, so turns are made at feed.
export const MACH_ROTARY: RotaryRule = {
  digits: [3, 4],
  farthest: 99_999,
  highestInverseTime: 99_999,
  turnsInRapids: false,
  assumes: [
    'Rot 360 rollover, Ang Short Rot on G0 and rotary radius correction are off.',
    'Both rotaries are set as angular axes.',
    CLEARS_TABLE,
  ],
};

const INDUSTRIAL = {
  digits: [3, 3],
  farthest: 99_999,
  highestInverseTime: 9999,
  turnsInRapids: false,
  assumes: [KEEPS_COUNTING, SWINGS_AT_HOME],
} as const;

export const HAAS_ROTARY: RotaryRule = {
  ...INDUSTRIAL,
  tipControl: ['G234 is enabled, the rotary zero points are set, and G254 is off.'],
};

export const FANUC_ROTARY: RotaryRule = {
  ...INDUSTRIAL,
  tipControl: [
    'Under G43.4 the coordinates turn with the table, and the control knows the pivots.',
    'G49 shifts the coordinates without moving an axis.',
  ],
};
