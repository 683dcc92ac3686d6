import { distanceToSwept } from '../../src/contact/swept.ts';
import { normalAt } from '../../src/geometry/nurbs/curvature.ts';
import { derivativesAt } from '../../src/geometry/nurbs/derivatives.ts';
import { tessellate } from '../../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../../src/geometry/tree.ts';
import { scaled, unit } from '../../src/geometry/vector.ts';
import { profileOf } from '../../src/tooling/profile.ts';
import { inclinedPoses } from '../../src/toolpath/postures/inclined.ts';
import { Move } from '../../src/toolpath/toolpath.ts';
import { checked, finishing, tool } from '../jobs.ts';
import { pointAt, samplePatches } from '../nets.ts';
import { surfaceModel } from '../surfaces.ts';
import { rimGouge, stationOver } from '../troughs.ts';
import type { Row } from './row.ts';

/** A 5 mm flat with a 3 mm corner, as both Warkentin and Xu have it. */
export const TORUS = 'bull:16:3';
export const [MOULD] = samplePatches('mould');
export const microns = (mm) => `${Number((1000 * mm).toPrecision(3))} µm`;

export const passesIn = ({ moves }) =>
  moves.filter((move, i) => move === Move.cut && moves[i - 1] !== Move.cut).length;

export function spotOnMould(u, v) {
  const normal = normalAt(MOULD, u, v);
  return { point: pointAt(MOULD, u, v), normal: scaled(normal, Math.sign(normal[2])) };
}

export const feedOnMould = (u, v) => unit(derivativesAt(MOULD, u, v).dv);

/** Finishes the mould along v, and measures the posted program against the exact surface. */
export async function finishMould(settings, spec = TORUS) {
  const { plan, report, swept } = await checked(
    await surfaceModel('mould'),
    [finishing(spec, 'flowline', settings)],
    {
      machine: { kind: 'xyzac' },
      tolerance: 0.003,
    },
  );
  const leftAt = (u, v) => distanceToSwept(swept, ...pointAt(MOULD, u, v));
  const lefts = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1].flatMap((v) =>
    Array.from({ length: 1001 }, (_, i) => leftAt(i / 1000, v)),
  );
  return { report, leftAt, peak: Math.max(...lefts), passes: passesIn(plan.paths[0]) };
}

/** The deepest that a cutter at a fixed lead would go into the mould with no guard. */
export function inclinedGouges(leads) {
  const tree = indexMesh(tessellate([MOULD], 0.01));
  const profile = profileOf(tool(TORUS).cutter);
  const stations = Array.from({ length: 41 * 3 }, (_, i) => {
    const [u, v] = [(i % 41) / 40, [0.1, 0.55, 1][Math.floor(i / 41)]];
    return stationOver(tree, ...pointAt(MOULD, u, v).slice(0, 2), 10, feedOnMould(u, v));
  });
  return leads.map((lead) => {
    const poses = inclinedPoses({ profile, settings: { lead } })(stations);
    return Math.max(...poses.map((pose, i) => rimGouge(stations[i].shape, profile, pose)));
  });
}

export async function rows(): Promise<Row[]> {
  const found: Row[] = [];
  const published = { 8: [132.7, 21.9, 9.5], 10: [282.1, 84.3, 27] };
  for (const stepover of [8, 10]) {
    for (const [i, posture] of ['inclined', 'principal-axis', 'multi-point'].entries()) {
      const { peak } = await finishMould({ posture, stepover });
      const figure = published[stepover][i];
      found.push({
        what: `Mould, ${posture}, passes ${stepover} mm apart: highest ridge`,
        published: `${figure} µm`,
        ours: microns(peak),
        note: Math.abs((1000 * peak) / figure - 1) > 0.25 ? 'Does not reproduce within a quarter' : undefined,
      });
    }
  }
  found.push({
    what: 'Mould, 16 mm ball, passes 8 mm apart: highest ridge',
    published: '2705.6 µm',
    ours: microns((await finishMould({ stepover: 8 }, 'ball:16')).peak),
    note: 'Does not reproduce. Even on a plane such a ball leaves only 1,072 µm, so the gain of 400 times is nearer 100',
  });
  found.push({
    what: 'Mould, inclined 1° to 6° with no guard: gouge',
    published: '222.6, 144, 80.7, 36.4, 6.3, 0.1 µm',
    ours: `${inclinedGouges([1, 2, 3, 4, 5, 6])
      .map((mm) => Number((1000 * mm).toFixed(1)))
      .join(', ')} µm`,
  });
  return found;
}

export async function dualDriveRows(): Promise<Row[]> {
  const { peak, passes, report } = await finishMould({ posture: 'dual-drive', scallop: 0.01 });
  return [
    {
      what: 'Mould, dual drive to 0.01 mm: highest ridge',
      published: 'At most 10 µm',
      ours: `${microns(peak)}, in ${passes} passes`,
    },
    { what: 'The same: gouge', published: 'None', ours: microns(report.gouge) },
  ];
}
