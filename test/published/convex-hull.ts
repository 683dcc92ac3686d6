import { finishMould } from './mould.ts';
import type { Row } from './row.ts';

/** A 6.5 mm flat with a 1.5 mm corner. */
export const HULL_CUTTER = 'bull:16:1.5';
/** Flowlines are spaced where they are furthest apart. This divides the mould's 115 mm into twelve strips of about 9.5. */
const STEPOVER = 10.5;

export const hullOnMould = (tilt) =>
  finishMould({ posture: 'convex-hull', stepover: STEPOVER, tilt }, HULL_CUTTER);

export async function rows(): Promise<Row[]> {
  const found: Row[] = [];
  for (const hullPoints of [76, 106]) {
    const { passes, peak, report } = await hullOnMould({ hullPoints });
    found.push({
      what: `Mould, convex hull of ${hullPoints} points, 9.5 mm strips: passes and highest ridge`,
      published: '12 passes, about 0 at a tolerance of 0.1 mm',
      ours: `${passes} passes, ${peak.toFixed(3)} mm, with a gouge of ${report.gouge.toFixed(4)} mm`,
      note: 'Twelve strips take thirteen passes, since one runs along each edge',
    });
  }
  found.push({
    what: 'NURBS part of Fountas and others, convex hull: peak excess',
    published: '3.25 and 3.24, with no unit',
    ours: 'Not computed',
    note: 'Cannot be reproduced: the part has no published control points or size',
  });
  return found;
}
