import { DEGREE, tan } from '../../base/maths.ts';
import { defineTask, runStage, type Span } from '../../base/work.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import { distanceToSwept, type SweptVolume } from '../../contact/swept.ts';
import { type Lattice, nodeX, nodeY } from '../../geometry/contours.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { heightAt, type Profile } from '../../tooling/profile.ts';
import { dropGrid, rowSpans } from '../drop-grid.ts';
import type { Site, Spacing } from '../site.ts';
import { sweptBy } from '../swept-cuts.ts';
import { HAIR } from '../trace.ts';
import { type Area, dropPatches, latticeFor, overlapped, steepestFrom } from './area.ts';
import type { Zone } from './zone.ts';

/** In ridge heights: ground with more left on it is cut again, and with `plainly` more is cut however small it is. */
const LEFT = { barely: 1.1, plainly: 1.5 };
/** A wall this steep can stand between two nodes without either touching it. */
const WALL = tan(80 * DEGREE);

/** The ridge that a cutter leaves on a plane. One with a flat end is taken by its corner, as on a slope. */
export const ridgeOf = (profile: Profile, spacing: Spacing): number =>
  'scallop' in spacing ? spacing.scallop : heightAt(profile, profile.flat + spacing.stepover / 2);

interface Survey extends Pick<Site, 'profile' | 'floor' | 'stock'> {
  readonly tree: MeshTree;
  readonly swept: SweptVolume;
  readonly lattice: Lattice;
  readonly farthest: number;
}

const isOver = ({ min, max }: Site['stock'], x: number, y: number): boolean =>
  x > min[0] && x < max[0] && y > min[1] && y < max[1];

/** How much is left at the cutter's tip, or at the point that it touches, from each node. */
export const remainderTask = defineTask('remainder', (survey: Survey, { start, end }: Span) => {
  const { tree, profile, floor, stock, swept, lattice, farthest } = survey;
  const dropper = new Dropper(tree, profile);
  const { contact } = dropper;
  return Float32Array.from({ length: (end - start) * lattice.columns }, (_, at) => {
    const node = start * lattice.columns + at;
    const [x, y] = [nodeX(lattice, node), nodeY(lattice, node)];
    const tip = dropper.drop(x, y, floor - HAIR);
    const isTouching = dropper.triangle !== NO_CONTACT;
    // In a groove that is too narrow for it, a ball rests on finished edges and still cuts with its tip.
    const hasStock = isOver(stock, x, y) && (isTouching || stock.min[2] < floor - HAIR);
    return Math.max(
      hasStock ? distanceToSwept(swept, x, y, tip, farthest) : 0,
      isTouching
        ? distanceToSwept(swept, x + contact.contactX, y + contact.contactY, contact.contactZ, farthest)
        : 0,
    );
  });
});

/** It measures what the earlier cuts swept, so whatever they skipped, for any cause, is found. */
export const remainder: Zone = {
  label: 'The remainder',
  help: 'Only where the cuts before it left more than its own ridge height.',
  settings: [],
  isUpright: true,
  looksBack: true,
  title: () => ' of the remainder',
  whyEmpty: () => 'The cuts before it finished all that it can touch, so it can be removed.',

  async extent({ tree, earlier }, site, _, work) {
    const { profile, floor, stock, spacing, budget } = site;
    const ridge = Math.max(ridgeOf(profile, spacing), budget.fit);
    const lattice = latticeFor(site);
    const survey = {
      tree,
      profile,
      floor,
      stock,
      swept: sweptBy(earlier, budget.fit),
      lattice,
      farthest: 2 * ridge,
    };
    const spans = rowSpans(lattice);
    const left = new Float32Array(lattice.columns * lattice.rows);
    await runStage(work, 'Finding what is left', remainderTask, survey, spans, (band, index) =>
      left.set(band, spans[index].start * lattice.columns),
    );
    const grid = await dropGrid(tree, { body: { profile, rise: 0 }, floor, lattice }, work);
    for (const node of left.keys()) {
      const isInStock = isOver(stock, nodeX(lattice, node), nodeY(lattice, node));
      if (isInStock && steepestFrom(grid, node) > WALL) left[node] = Infinity;
    }
    const area: Area = {
      ...lattice,
      isIn: Uint8Array.from(left, (depth) => Number(depth > LEFT.barely * ridge)),
    };
    dropPatches(area, 1, profile.radius ** 2, (node) => left[node] > LEFT.plainly * ridge);
    const whole = overlapped(area, site);
    dropPatches(whole, 0, Math.PI * profile.radius ** 2);
    return { area: whole };
  },
};
