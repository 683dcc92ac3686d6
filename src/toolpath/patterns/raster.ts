import { z } from 'zod';
import { between, field } from '../../base/fields.ts';
import { cos, DEGREE, sin } from '../../base/maths.ts';
import { sizeOf } from '../../geometry/box.ts';
import { rectangleOf } from '../../geometry/polygon.ts';
import { planStep, stopsOf } from '../scallop.ts';
import { checkFinishLength } from '../site.ts';
import { guidesAt } from '../strip/family.ts';
import { definePattern } from './pattern.ts';

/** Keeps the outermost passes from lying exactly on the region's edge, where rounding would decide. */
const INSET = 1e-6;

export const raster = definePattern({
  label: 'Raster',
  help: 'Straight passes back and forth. Suits most reliefs; run them with the grain.',
  isSpaced: true,
  isFromAbove: true,
  schema: z.strictObject({
    kind: z.literal('raster'),
    angle: field(between(-360, 360, '°').default(0), {
      label: 'Angle',
      help: '0 runs along X, 90 along Y.',
      unit: '°',
    }),
  }),

  async guides(tree, site, { angle }, work) {
    const [width, depth] = sizeOf(site.region);
    // The passes step across towards +X or +Y, whichever way the angle points.
    const sense = cos(angle * DEGREE) < sin(angle * DEGREE) ? -1 : 1;
    const ux = sense * cos(angle * DEGREE);
    const uy = sense * sin(angle * DEGREE);
    const corners = rectangleOf(site.region);
    const alongs = corners.map(([x, y]) => x * ux + y * uy);
    const acrosses = corners.map(([x, y]) => y * ux - x * uy);
    const from = Math.min(...acrosses) + INSET;
    const to = Math.max(...acrosses) - INSET;
    checkFinishLength((width * depth) / site.pitch);
    const ends = [Math.min(...alongs) - 1, Math.max(...alongs) + 1];
    const guideAt = (across: number) =>
      Float64Array.from(ends.flatMap((along) => [along * ux - across * uy, along * uy + across * ux, 0]));
    const stops = await stopsOf(
      tree,
      site,
      {
        from,
        to,
        // Counting from the model's edge gives the same passes whatever the cutter and posture.
        anchor: Math.min(...rectangleOf(tree.box).map(([x, y]) => y * ux - x * uy)) + INSET,
        guideAt,
        of: (x, y) => y * ux - x * uy,
        step: (gx, gy, strip) => planStep(gx * ux + gy * uy, gy * ux - gx * uy, strip),
      },
      work,
    );
    checkFinishLength((width * depth * (stops.length - 1)) / (to - from));
    return guidesAt(site, { from, to, guideAt }, stops);
  },
});
