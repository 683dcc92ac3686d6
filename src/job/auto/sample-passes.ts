import { isInputError } from '../../base/errors.ts';
import { cos, DEGREE, sin } from '../../base/maths.ts';
import { defineTask } from '../../base/work.ts';
import { distanceToSwept, sweptToolOf } from '../../contact/swept.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { contains, rectangleOf } from '../../geometry/polygon.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { Probe } from '../../toolpath/lean/aim.ts';
import { stancesOf } from '../../toolpath/lean/stance.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { axisAt } from '../../toolpath/rotaries.ts';
import type { Pass, Site } from '../../toolpath/site.ts';
import { FARTHEST, guideOf, scallopOf } from '../../toolpath/strip/family.ts';

/** One pass of a leaning raster, `share` of the way across the part. Odd ranks run backwards. */
export interface Sampling {
  readonly site: Site;
  readonly angle: number;
  readonly share: number;
  readonly rank: number;
}

export interface Sample {
  /** The pass, and the one beside it. */
  readonly passes: readonly Pass[];
  readonly next: readonly Pass[];
  /** How many such passes would cross the whole part. */
  readonly count: number;
  /** The share of the pass along which the cutter does not come down to the part. */
  readonly missed: number;
}

const STATIONS = 12;
const STEPS_PER_RADIUS = 12;

/** The widest stretch in which gaps are under 1. Nothing is known of one that runs off the part. */
function stripIn(gaps: readonly (number | undefined)[]): number | undefined {
  // A gap grows as the square of the distance from a contact, so its root is nearly straight.
  const beyond = (inside: number, outside: number) =>
    (1 - Math.sqrt(gaps[inside]!)) / (Math.sqrt(gaps[outside]!) - Math.sqrt(gaps[inside]!));
  let widest = 0;
  for (let start = 0, end = 0; start < gaps.length; start = ++end) {
    if (!(gaps[start]! <= 1)) continue;
    while (gaps[end + 1]! <= 1) end++;
    if (gaps[start - 1] === undefined || gaps[end + 1] === undefined) return undefined;
    widest = Math.max(widest, end - start + beyond(start, start - 1) + beyond(end, end + 1));
  }
  return widest > 0 || gaps.every((gap) => gap !== undefined) ? widest : undefined;
}

function sampleOf(tree: MeshTree, { site, angle, share, rank }: Sampling): Sample {
  const { profile, region, outlines, target = tree } = site;
  const [ux, uy] = [cos(angle * DEGREE), sin(angle * DEGREE)];
  const placeOf = (along: number, across: number): Vec3 => [
    along * ux - across * uy,
    along * uy + across * ux,
    0,
  ];
  const corners = rectangleOf(region);
  const [alongs, acrosses] = [
    corners.map(([x, y]) => x * ux + y * uy),
    corners.map(([x, y]) => y * ux - x * uy),
  ];
  const [start, end] = [Math.min(...alongs), Math.max(...alongs)];
  const [from, to] = [Math.min(...acrosses), Math.max(...acrosses)];
  const guideAt = (across: number) =>
    Float64Array.of(...placeOf(start - 1, across), ...placeOf(end + 1, across));
  const sketch = POSTURES[site.posture].sketcher!(tree, site);
  const stop = from + share * (to - from);
  const passes = sketch(guideOf(site, { from, to, guideAt }, rank, stop));

  const scallop = scallopOf(site);
  const swept = passes.flatMap((pass) => {
    const axes = stancesOf(pass).flatMap(({ tilt, turn }) =>
      axisAt(site.leaning!.rotaries.about, tilt, turn),
    );
    return sweptToolOf(profile, { tips: pass.tips, axes }) ?? [];
  });
  const probe = new Probe(target, site.budget.chord);
  const step = profile.radius / STEPS_PER_RADIUS;
  const strips = Array.from({ length: STATIONS }, (_, station) => {
    const along = start + ((station + 0.5) * (end - start)) / STATIONS;
    const gaps = Array.from({ length: 2 * STEPS_PER_RADIUS + 3 }, (_, i) => {
      const [x, y] = placeOf(along, stop + (i - STEPS_PER_RADIUS - 1) * step);
      const ground = outlines.every((outline) => contains(outline, x, y)) && probe.at(x, y);
      return ground
        ? Math.max(0, distanceToSwept(swept, ...ground, FARTHEST * scallop)) / scallop
        : undefined;
    });
    return stripIn(gaps);
  }).filter((strip) => strip !== undefined);
  const cut = strips.filter((strip) => strip > 0);
  const width = cut.length > 0 ? Math.max(site.pitch, step * Math.min(...cut)) : profile.radius / 2;
  return {
    passes,
    next: sketch(guideOf(site, { from, to, guideAt }, rank + 1, stop + width)),
    count: (to - from) / width,
    missed: 1 - (cut.length || Number(strips.length === 0)) / (strips.length || 1),
  };
}

/** Gives nothing for a pass that the machine cannot make. */
export const sampleTask = defineTask('auto-sample', ({ tree }: { tree: MeshTree }, sampling: Sampling) => {
  try {
    return sampleOf(tree, sampling);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
});
