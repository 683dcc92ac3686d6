import { distanceToSwept } from '../../src/contact/swept.ts';
import { Move } from '../../src/toolpath/toolpath.ts';
import { checked, finishing } from '../jobs.ts';
import { pointAt } from '../nets.ts';
import { surfaceModel } from '../surfaces.ts';
import type { Row } from './row.ts';

/** A 6.5 mm flat with a 1.5 mm corner. */
export const HULL_CUTTER = 'bull:16:1.5';
/** Flowlines are spaced where they are furthest apart. This divides the mould's 115 mm into twelve strips of about 9.5. */
const STEPOVER = 10.5;

/** Finishes the mould in the published strips, and measures the posted program against the exact surface. */
export async function hullOnMould(tilt) {
  const model = await surfaceModel('mould');
  const cut = finishing(HULL_CUTTER, 'flowline', { posture: 'convex-hull', stepover: STEPOVER, tilt });
  const result = await checked(model, [cut], { machine: { kind: 'xyzac' } });
  const { moves } = result.plan.paths[0];
  const lefts = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1].flatMap((v) =>
    Array.from({ length: 501 }, (_, i) =>
      distanceToSwept(result.swept, ...pointAt(model.patches[0], i / 500, v)),
    ),
  );
  const passes = moves.filter((move, i) => move === Move.cut && moves[i - 1] !== Move.cut).length;
  return { ...result, passes, peak: Math.max(...lefts) };
}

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
