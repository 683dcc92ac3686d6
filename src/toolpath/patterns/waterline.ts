import { z } from 'zod';
import { DEGREE, length2, tan } from '../../base/maths.ts';
import { widen } from '../../geometry/box.ts';
import { type Contour, contoursOf } from '../../geometry/contours.ts';
import { contourLength, dropGrid, latticeOver, ledgesOf, levelGuide } from '../drop-grid.ts';
import { uprightStops } from '../scallop.ts';
import { checkFinishLength } from '../site.ts';
import { HAIR } from '../trace.ts';
import { definePattern, directionField } from './pattern.ts';

/** Levels cannot finish anything shallower, so it does not draw them closer together. */
const SHALLOWEST = tan(19 * DEGREE);
const MAX_LEDGES = 50;

export const waterline = definePattern({
  label: 'Waterline',
  help: 'Level loops from the top down. Best on steep walls; it skips level ground.',
  isSpaced: true,
  isDirected: true,
  isLevel: true,
  whyEmpty: 'Waterline follows walls and slopes, and this model has none inside the stock.',
  schema: z.strictObject({ kind: z.literal('waterline'), direction: directionField }),

  async guides(tree, site, { direction }, work) {
    const { profile, floor, pitch } = site;
    const cell = Math.min(profile.radius / 3, Math.max(pitch, profile.radius / 12));
    // The margin leaves the border free, so that every loop closes.
    const lattice = latticeOver(widen(tree.box, profile.radius + cell), cell);
    const grid = await dropGrid(tree, { body: { profile, rise: 0 }, floor, lattice }, work);
    checkFinishLength(contourLength(grid, pitch));

    const top = tree.box.max[2];
    const depths = uprightStops(tree, site, {
      from: 0,
      to: top - floor,
      of: (_x, _y, height) => top - height,
      step(gx, gy, strip) {
        const slope = length2(gx, gy);
        return slope < SHALLOWEST ? Infinity : (strip(slope) * slope) / length2(1, slope);
      },
    });
    checkFinishLength(contourLength(grid, (top - floor) / depths.length || pitch));
    // A loop on each ledge finishes the foot of the wall that stands on it.
    const ledges = ledgesOf(tree, grid, 0, profile.radius ** 2).slice(0, MAX_LEDGES);
    const levels = [
      ...ledges,
      ...depths
        .map((depth) => Math.max(floor, top - depth))
        .filter((level) => ledges.every((ledge) => Math.abs(level - ledge) > site.budget.chord)),
    ].sort((a, b) => a - b);

    const thresholds = levels.map((level) => level + HAIR);
    return contoursOf(grid, grid.heights, thresholds).flatMap((contours, index) =>
      contours.map((contour) =>
        levelGuide(
          grid,
          direction === 'climb' ? contour : backwards(contour),
          levels[index],
          levels.length - index,
        ),
      ),
    );
  },
});

const backwards = (contour: Contour): Contour => contour.map((_, i) => contour[contour.length - 1 - (i ^ 1)]);
