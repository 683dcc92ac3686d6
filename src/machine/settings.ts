import { z } from 'zod';
import { between, type Entry, field, oneOf } from '../base/fields.ts';
import { POSTS } from './posts/index.ts';

export const MACHINES = {
  xyz: { label: 'Three axes', help: 'A router or mill whose cutter stays upright.' },
} satisfies Record<string, Entry>;

export const OUTPUT_UNITS = {
  mm: { label: 'Millimetres', help: 'Lengths in millimetres.' },
  in: { label: 'Inches', help: 'Lengths in inches.' },
} satisfies Record<string, Entry>;

export const machineSchema = z.strictObject({
  kind: field(oneOf(MACHINES).default('xyz'), {
    label: 'Machine',
    help: 'Which axes the machine has.',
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
  arcs: field(z.boolean({ error: 'must be true or false' }).default(true), {
    label: 'Write arcs',
    help: 'Arcs make a shorter, smoother program. Turn them off to get straight moves only.',
    advanced: true,
  }),
});

export type Machine = z.infer<typeof machineSchema>;
