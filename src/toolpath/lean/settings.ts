import { z } from 'zod';
import { between, field, oneOf } from '../../base/fields.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { SOLVERS, type SolverName } from '../postures/solvers.ts';
import type { Rotaries } from '../rotaries.ts';

export const USUAL_TILT_LIMIT = 45;
/** For postures that are asked for an angle, rather than finding one. */
export const STEEP_TILT_LIMIT = 75;
export const USUAL_LEAD = 15;

const HULL_ERROR = 'must be a whole number from 25 to 400';

const pointField = (axis: string, otherwise: string) =>
  field(between(-10_000, 10_000, 'mm').optional(), {
    label: `Point ${axis}`,
    help: `The point that the cutter passes through, from the work origin. Left blank, ${otherwise}.`,
    unit: 'mm',
  });

/** Settings of a posture that leans. */
export const tiltSchema = z.strictObject({
  lead: field(between(-60, 60, '°').optional(), {
    label: 'Lead',
    help: 'How far the cutter leans forwards from square to the surface. A negative lead leans back.',
    unit: '°',
  }),
  side: field(between(-180, 180, '°').optional(), {
    label: 'Side angle',
    help: 'Swings that lean round to the left of the feed. At 90 it is all sideways.',
    unit: '°',
  }),
  sideTilt: field(between(-60, 60, '°').optional(), {
    label: 'Side tilt',
    help: 'How far the cutter leans to the left of the feed. A negative tilt leans to the right.',
    unit: '°',
  }),
  holdLead: field(z.boolean({ error: 'must be true or false' }).optional(), {
    label: 'Hold the lean',
    help: 'The cutter swings round an obstacle at the same lean, rather than first leaning less.',
    advanced: true,
  }),
  separation: field(between(0.1, 1.5).optional(), {
    label: 'Contact spacing',
    help: 'The distance between the two contacts, as a share of the step-over. A ridge height sets its own.',
    advanced: true,
  }),
  hullPoints: field(z.int({ error: HULL_ERROR }).min(25, HULL_ERROR).max(400, HULL_ERROR).optional(), {
    label: 'Hull points',
    help: 'About how many points stand for the cutter. More fit closer, and take longer.',
    advanced: true,
  }),
  swing: field(between(0.1, 45, '°').optional(), {
    label: 'Swing limit',
    help: 'The most that the axis turns from one position to the next.',
    unit: '°',
    advanced: true,
  }),
  interpolate: field(z.boolean({ error: 'must be true or false' }).optional(), {
    label: 'Interpolate',
    help: 'Blends leans that were found on a grid, which is quicker than searching at every position.',
    advanced: true,
  }),
  oneWay: field(z.boolean({ error: 'must be true or false' }).optional(), {
    label: 'Cut one way',
    help: 'Every pass runs the same way, for an even grain. Back and forth is quicker.',
    advanced: true,
  }),
  pointX: pointField('X', 'it is over the middle of the part'),
  pointY: pointField('Y', 'it is over the middle of the part'),
  pointZ: pointField('Z', "it is half the part's width above its top"),
  limit: field(between(0, 80, '°').optional(), {
    label: 'Tilt limit',
    help: 'The furthest the cutter leans from upright.',
    unit: '°',
  }),
  smoothing: field(between(0, 200, 'mm').optional(), {
    label: 'Smoothing',
    help: 'The lean is evened out over this much path each way. More is steadier, and fits less closely.',
    unit: 'mm',
    advanced: true,
  }),
  centreFlat: field(z.boolean({ error: 'must be true or false' }).default(true), {
    label: 'Centre the flat',
    help: 'On hills and at edges, lays the middle of the flat bottom on the part, which cuts a wider strip.',
    advanced: true,
  }),
  solver: field(oneOf(SOLVERS).default('auto'), {
    label: 'Solver',
    help: 'How the lean is found. All give the same answer.',
    advanced: true,
  }),
});

export type TiltSettings = z.infer<typeof tiltSchema>;

/** The same, with everything decided. Angles are radians. */
export interface Leaning {
  readonly rotaries: Rotaries;
  /** No part of the cutter goes below this. */
  readonly table: number;
  readonly limit: number;
  readonly smoothing: number;
  readonly centreFlat: boolean;
  readonly solver: SolverName;
  readonly lead: number;
  readonly side: number;
  readonly holdLead: boolean;
  readonly point: Vec3;
  /** As they were given, for the settings that only some postures have. */
  readonly given?: Partial<TiltSettings>;
}
