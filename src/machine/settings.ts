import { z } from 'zod';
import { between, type Entry, field, type FieldInfo, oneOf } from '../base/fields.ts';
import { ROUTERS } from '../tooling/routers.ts';
import { MACHINES, ROTARY_DIRECTIONS, type RotaryNumbers } from './machines.ts';
import { POSTS } from './posts/index.ts';

export { MACHINES, ROTARY_DIRECTIONS };

export const OUTPUT_UNITS = {
  mm: { label: 'Millimetres', help: 'Lengths in millimetres.' },
  in: { label: 'Inches', help: 'Lengths in inches.' },
} satisfies Record<string, Entry>;

/** A number that comes from the kind of machine where it is left out. */
const preset = (min: number, max: number, unit: FieldInfo['unit'], label: string, help: string) =>
  field(between(min, max, unit).optional(), { label, help, unit, advanced: true });

const direction = (label: string, help: string) =>
  field(oneOf(ROTARY_DIRECTIONS).default('preset'), { label, help, advanced: true });

// Every limit lets its rotary reach zero, where programs start and end.
const rotarySettings = {
  tcp: field(z.boolean({ error: 'must be true or false' }).default(false), {
    label: 'Tip control',
    help: 'The control keeps the tip on its path as the rotaries turn, so the program needs no pivots.',
  }),
  pivotX: preset(-5000, 5000, 'mm', 'Pivot X', 'The work X of the axis that the table turns about.'),
  pivotY: preset(-5000, 5000, 'mm', 'Pivot Y', 'The work Y of the axis that the table turns about.'),
  pivotZ: preset(-5000, 5000, 'mm', 'Pivot Z', 'The work Z of the axis that the table tilts about.'),
  axisOffset: preset(
    -1000,
    1000,
    'mm',
    'Offset between axes',
    "From the table's C axis to its tilting axis: along Y for A, and along X for B.",
  ),
  pivotLength: preset(
    0,
    2000,
    'mm',
    'Pivot length',
    'From the tip of the fitted tool to the axis that the head tilts about.',
  ),
  tiltMin: preset(-1_000_000, 0, '°', 'Least tilt', 'The lowest A or B that the machine reaches.'),
  tiltMax: preset(0, 1_000_000, '°', 'Greatest tilt', 'The highest A or B that the machine reaches.'),
  turnMin: preset(-1_000_000, 0, '°', 'Least turn', 'The lowest C that the machine reaches.'),
  turnMax: preset(0, 1_000_000, '°', 'Greatest turn', 'The highest C that the machine reaches.'),
  tiltDirection: direction('Tilt direction', 'Which way a positive A or B goes.'),
  turnDirection: direction('Turn direction', 'Which way a positive C goes.'),
  rotaryFeed: preset(1, 1_000_000, '°/min', 'Rotary speed', 'The top speed of each rotary axis.'),
  rotaryAcceleration: preset(
    1,
    100_000,
    '°/s²',
    'Rotary acceleration',
    'How quickly a rotary axis gathers speed. Used for the time estimate.',
  ),
  inverseTime: field(z.boolean({ error: 'must be true or false' }).default(true), {
    label: 'Inverse-time feed',
    help: 'Times each turning cut with G93 where the controller has it. Turn it off to get an ordinary feed worked out for each line.',
    advanced: true,
  }),
  swingHeight: preset(
    -5000,
    5000,
    'mm',
    'Swing height',
    'The work Z at which a program first sends the rotaries to zero. Left out, it clears the stock at any angle.',
  ),
};

export const machineSchema = z.strictObject({
  kind: field(oneOf(MACHINES).default('xyz'), {
    label: 'Machine',
    help: 'Which axes the machine has.',
  }),
  router: field(oneOf(ROUTERS).optional(), {
    label: 'Router',
    help: 'The make of machine. It sets the suggested feeds, speeds and step-downs.',
  }),
  post: field(oneOf(POSTS).default('linuxcnc'), {
    label: 'Controller',
    help: 'The control that will run the program.',
  }),
  units: field(oneOf(OUTPUT_UNITS).default('mm'), {
    label: 'Program units',
    help: 'The units the program is written in.',
  }),
  rapidFeed: field(between(1, 200_000, 'mm/min').default(5000), {
    label: 'Rapid speed',
    help: 'How fast the machine travels when it is not cutting.',
    unit: 'mm/min',
    advanced: true,
  }),
  zFeed: field(between(1, 200_000, 'mm/min').default(2000), {
    label: 'Z speed',
    help: 'The top speed of the Z axis.',
    unit: 'mm/min',
    advanced: true,
  }),
  acceleration: field(between(1, 50_000, 'mm/s²').default(400), {
    label: 'Acceleration',
    help: 'How quickly the machine gathers speed. Used for the time estimate.',
    unit: 'mm/s²',
    advanced: true,
  }),
  toolChange: field(between(0, 3600, 's').default(60), {
    label: 'Tool change',
    help: 'How long it takes to change the cutter and set its height. Used for the time estimate.',
    unit: 's',
    advanced: true,
  }),
  arcs: field(z.boolean({ error: 'must be true or false' }).default(true), {
    label: 'Write arcs',
    help: 'Arcs make a shorter, smoother program. Turn them off to get straight moves only.',
    advanced: true,
  }),
  ...rotarySettings,
});

export type Machine = z.infer<typeof machineSchema>;

const FOURTH_AXIS_SETTINGS = [
  'tiltMin',
  'tiltMax',
  'tiltDirection',
  'rotaryFeed',
  'rotaryAcceleration',
  'inverseTime',
  'swingHeight',
];

/** Whether a setting means anything on this kind of machine. */
export function settingApplies(kind: Machine['kind'], name: string): boolean {
  const { rotary } = MACHINES[kind];
  if (!rotary) return !(name in rotarySettings);
  if (rotary.turnOn === 'none') return !(name in rotarySettings) || FOURTH_AXIS_SETTINGS.includes(name);
  if (name === 'inverseTime') return false;
  if (name === 'pivotX' || name === 'pivotY') return rotary.turnOn === 'table';
  if (name === 'pivotZ' || name === 'axisOffset') return rotary.tiltOn === 'table';
  return name !== 'pivotLength' || rotary.tiltOn === 'head';
}

/** The numbers that a kind of machine uses where they are left out. An endless turn has no limits. */
export const automaticSettingsOf = (kind: Machine['kind']): Partial<RotaryNumbers> =>
  Object.fromEntries(
    Object.entries(MACHINES[kind].rotary ?? {}).filter(([, value]) => Number.isFinite(value)),
  );
