import { z } from 'zod';
import { cos, length2, sin, TURN } from '../../base/maths.ts';
import type { WorkOptions } from '../../base/work.ts';
import { sizeOf } from '../../geometry/box.ts';
import { chordsPerTurn, rectangleOf } from '../../geometry/polygon.ts';
import { type Polyline, reversed } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { POSTURES } from '../postures/index.ts';
import { planStep, stopsOf } from '../scallop.ts';
import { checkFinishLength, type Guide, type Site } from '../site.ts';
import { guidesAt } from '../strip/family.ts';
import { definePattern, inwardField } from './pattern.ts';

/** Turns about the middle of the region. Each runs from one radius to the next if `isSpiral`. */
async function turns(
  tree: MeshTree,
  site: Site,
  isSpiral: boolean,
  isInward: boolean,
  work: WorkOptions,
): Promise<Guide[]> {
  const { min, max } = site.region;
  const [width, depth] = sizeOf(site.region);
  const centreX = (min[0] + max[0]) / 2;
  const centreY = (min[1] + max[1]) / 2;
  const radiusAt = (x: number, y: number) => length2(x - centreX, y - centreY);
  const furthest = Math.min(
    ...[rectangleOf(site.region), ...(site.boundary ? [site.boundary] : [])].map((outline) =>
      Math.max(...outline.map(([x, y]) => radiusAt(x, y))),
    ),
  );
  checkFinishLength(Math.max(width * depth, furthest * furthest) / site.pitch);
  const turnOf = (inner: number, outer: number): Polyline => {
    const chords = chordsPerTurn(outer, site.budget.fit / 2);
    const points = new Float64Array(3 * (chords + 1));
    for (let i = 0; i <= chords; i++) {
      const radius = i === chords ? outer : inner + ((outer - inner) * i) / chords;
      const angle = (TURN * (i % chords)) / chords;
      points.set([centreX + radius * cos(angle), centreY + radius * sin(angle)], 3 * i);
    }
    return points;
  };
  const directed = (line: Polyline) => (isInward ? reversed(line) : line);
  const rings = {
    from: 0,
    to: furthest,
    isUnbroken: isSpiral,
    guideAt: (radius: number) => directed(turnOf(radius, radius)),
  };
  const radii = await stopsOf(
    tree,
    site,
    {
      ...rings,
      of: radiusAt,
      least: (atCorners, facetSize) => atCorners - facetSize,
      // Somewhere on a facet the turn may run along its slope, so allow for the worst.
      step: (gx, gy, strip) => planStep(0, length2(gx, gy), strip),
    },
    work,
  );
  checkFinishLength((width * depth * radii.length) / furthest);
  // A spiral ends with a whole circle. The first circle is small, so that nothing is left in the middle.
  if (isSpiral && radii[0] > 0) radii.unshift(0);
  if (isSpiral) radii.push(radii[radii.length - 1]);
  else if (radii[0] === 0 && !POSTURES[site.posture].sharesCurves) radii[0] = (radii[1] ?? furthest) / 4;

  const guides = isSpiral
    ? radii
        .slice(1)
        .map((outer, rank): Guide => ({ points: directed(turnOf(radii[rank], outer)), settle: 'down', rank }))
    : guidesAt(site, rings, radii);
  const { rester, sharesCurves } = POSTURES[site.posture];
  // A wide rim can go all round the middle and never over it. Only passes spaced by their strips are sure not to.
  if (rester && (sharesCurves || 'stepover' in site.spacing)) {
    const reach = 1.5 * site.profile.flat;
    const points = Float64Array.of(centreX - reach, centreY, 0, centreX + reach, centreY, 0);
    guides.unshift({ points, settle: 'down', rank: -1 });
  }
  return isInward ? guides.map((guide) => ({ ...guide, rank: guides.length - guide.rank })) : guides;
}

export const circles = definePattern({
  label: 'Circles',
  help: 'Rings about the middle. Suits round work such as dishes and rosettes.',
  isSpaced: true,
  isFromAbove: true,
  schema: z.strictObject({ kind: z.literal('circles'), inward: inwardField }),
  guides: (tree, site, { inward }, work) => turns(tree, site, false, inward, work),
});

export const spiral = definePattern({
  label: 'Spiral',
  help: 'One unbroken turn from the middle, with no step-over marks.',
  isSpaced: true,
  isFromAbove: true,
  schema: z.strictObject({ kind: z.literal('spiral'), inward: inwardField }),
  guides: (tree, site, { inward }, work) => turns(tree, site, true, inward, work),
});
