import { z } from 'zod';
import { between, field, oneOf } from '../../base/fields.ts';
import { convex, guardBand } from './convex.ts';
import { remainder } from './remainder.ts';
import { shallow, steep } from './slopes.ts';
import type { Zone } from './zone.ts';

const all: Zone = {
  label: 'Everywhere',
  help: 'The cut covers all that its cutter can touch.',
  settings: [],
  title: () => '',
};

export const ZONES = { all, steep, shallow, convex, 'guard-band': guardBand, remainder };

export type ZoneName = keyof typeof ZONES;

/** Here a raster across a slope and a waterline along it need equally many passes. */
export const USUAL_SPLIT = 45;

export const zoneSchema = z.strictObject({
  kind: field(oneOf(ZONES).default('all'), {
    label: 'Zone',
    help: 'Keeps the cut to part of the model, by where the cutter touches it.',
  }),
  angle: field(between(0.1, 85, '°').optional(), {
    label: 'Steep from',
    help: 'The slope that divides shallow from steep. Give both cuts of a pair the same.',
    unit: '°',
  }),
});

export type ZoneSettings = z.infer<typeof zoneSchema>;

export const zoneOf = ({ zone }: { zone?: ZoneSettings }): Zone => ZONES[zone?.kind ?? 'all'];
export const splitOf = ({ zone }: { zone?: ZoneSettings }): number => zone?.angle ?? USUAL_SPLIT;
