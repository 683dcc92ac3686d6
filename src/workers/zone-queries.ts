import { type Gain, gainOf } from '../job/zones/gain.ts';
import { mapOf, type SurfaceMap } from '../job/zones/maps.ts';
import type { MapName } from '../job/zones/names.ts';
import type { Pairing } from '../job/zones/two-cutters.ts';
import type { Consultant } from './consultant.ts';

export type ZoneQuestion =
  | { readonly kind: 'map'; readonly name: MapName; readonly partner?: Pairing['partner'] }
  | ({ readonly kind: 'gain' } & Pairing);

export const zones: Consultant<ZoneQuestion, { map?: SurfaceMap; gain?: Gain }> = async (
  question,
  { job, planner, work },
) =>
  question.kind === 'map'
    ? { map: await mapOf(job, planner.setUp(job), question.name, question.partner, work) }
    : { gain: await gainOf(planner, job, question, work) };
