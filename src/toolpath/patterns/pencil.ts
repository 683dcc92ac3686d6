import { z } from 'zod';
import { between, field } from '../../base/fields.ts';
import { cos, DEGREE, length3 } from '../../base/maths.ts';
import { defineTask, runStage, type Span } from '../../base/work.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { chainPoints } from '../../geometry/chain.ts';
import { type Lattice, nodeX, nodeY } from '../../geometry/contours.ts';
import { lengthOf, planDistance } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { dot } from '../../geometry/vector.ts';
import { latticeOver, rowSpans } from '../drop-grid.ts';
import type { Guide, Site } from '../site.ts';
import { definePattern } from './pattern.ts';

/** A dropped cutter, and the normal of the surface that its tip moves on there. */
interface Rest {
  readonly tip: Vec3;
  readonly normal: Vec3;
}

interface CreaseSearch {
  readonly lattice: Lattice;
  /** The cosine of the least bend that counts. */
  readonly cosine: number;
}

/** Finds where lattice edges cross a crease: a place where the cutter touches the part twice. */
export const creaseTask = defineTask(
  'creases',
  (
    { tree, site, search }: { tree: MeshTree; site: Site; search: CreaseSearch },
    { start, end }: Span,
  ): Vec3[] => {
    const { lattice, cosine } = search;
    const dropper = new Dropper(tree, site.profile);
    const precision = site.budget.chord / 2;
    const leastCliff = site.profile.radius / 20;

    const restAt = (x: number, y: number): Rest => {
      const tip: Vec3 = [x, y, dropper.drop(x, y, site.floor)];
      if (dropper.triangle === NO_CONTACT) return { tip, normal: [0, 0, 1] };
      const { gradientX, gradientY } = dropper.contact;
      const length = length3(gradientX, gradientY, 1);
      return { tip, normal: [-gradientX / length, -gradientY / length, 1 / length] };
    };
    /** How much the higher tip stands above the tangent plane at the lower: positive in a hollow. */
    const hollowness = (a: Rest, b: Rest): number => {
      const [low, high] = a.tip[2] < b.tip[2] ? [a, b] : [b, a];
      return (dot(high.tip, low.normal) - dot(low.tip, low.normal)) / low.normal[2];
    };
    const isCliff = (a: Rest, b: Rest) => hollowness(a, b) > leastCliff;
    const isBend = (a: Rest, b: Rest) =>
      dot(a.normal, b.normal) < cosine &&
      (b.normal[0] - a.normal[0]) * (b.tip[0] - a.tip[0]) +
        (b.normal[1] - a.normal[1]) * (b.tip[1] - a.tip[1]) <
        0;

    const creases: Vec3[] = [];
    const find = (a: Rest, b: Rest): boolean => {
      if (!isBend(a, b) && !isCliff(a, b)) return false;
      if (planDistance(a.tip, b.tip) < precision) {
        creases.push(a.tip[2] < b.tip[2] ? a.tip : b.tip);
        return true;
      }
      const middle = restAt((a.tip[0] + b.tip[0]) / 2, (a.tip[1] + b.tip[1]) / 2);
      return a.tip[2] < b.tip[2] ? find(a, middle) || find(middle, b) : find(middle, b) || find(a, middle);
    };

    let below: Rest[] = [];
    for (let row = Math.max(0, start - 1); row < end; row++) {
      const rests = Array.from({ length: lattice.columns }, (_, column) =>
        restAt(nodeX(lattice, column), nodeY(lattice, row * lattice.columns)),
      );
      for (let column = 0; row >= start && column < rests.length; column++) {
        if (column > 0) find(rests[column - 1], rests[column]);
        if (row > 0) find(below[column], rests[column]);
      }
      below = rests;
    }
    return creases;
  },
);

export const pencil = definePattern({
  label: 'Pencil',
  help: 'One pass along each inside corner, to sharpen it after another finish.',
  isSpaced: false,
  whyEmpty:
    'Pencil follows inside corners where the cutter touches two faces at once, and this model has none.',
  schema: z.strictObject({
    kind: z.literal('pencil'),
    bend: field(between(2, 120, '°').default(20), {
      label: 'Least bend',
      help: 'Corners gentler than this are left alone.',
      unit: '°',
      advanced: true,
    }),
  }),

  async guides(tree, site, { bend }, work) {
    const { radius, corner, flat } = site.profile;
    const lattice = latticeOver(site.region, Math.max(radius / 20, (flat + corner) / 8));
    const search = { lattice, cosine: cos(bend * DEGREE) };
    const bands = await runStage(
      work,
      'Finding inside corners',
      creaseTask,
      { tree, site, search },
      rowSpans(lattice),
    );
    const reach = 2.1 * Math.max(lattice.stepX, lattice.stepY);
    return chainPoints(bands.flat(), reach, 3 * reach)
      .map((chain): Guide => ({ points: Float64Array.from(chain.flat()), settle: 'nearest', rank: 0 }))
      .filter(({ points }) => lengthOf(points) > reach);
  },
});
