import { brief, DEGREE, tan } from '../../base/maths.ts';
import { dropGrid } from '../drop-grid.ts';
import { type Area, dropPatches, latticeFor, overlapped, steepestFrom } from './area.ts';
import type { Zone } from './zone.ts';

/** Either cut of a pair can finish ground that is within this many degrees of the split. */
const marginAt = (angle: number): number => Math.min(3, angle / 8);

const extentOf =
  (isSteep: boolean): Zone['extent'] =>
  async ({ tree }, site, angle, work) => {
    const { profile, floor } = site;
    const lattice = latticeFor(site);
    const grid = await dropGrid(tree, { body: { profile, rise: 0 }, floor, lattice }, work);
    const [below, split, above] = [-1, 0, 1].map((side) => tan((angle + side * marginAt(angle)) * DEGREE));
    const slopes = isSteep ? grid.slopes.map((_, node) => steepestFrom(grid, node)) : grid.slopes;
    const area: Area = {
      ...lattice,
      isIn: Uint8Array.from(slopes, (slope) => Number(slope >= split === isSteep)),
    };
    // The other cut of the pair fills larger holes than this one leaves, so nothing falls between them.
    const tiny = profile.radius ** 2;
    dropPatches(area, 0, 2 * tiny);
    dropPatches(area, 1, tiny, (node) => (isSteep ? slopes[node] > above : slopes[node] < below));
    return {
      area: overlapped(area, site),
      slopes: isSteep ? [below, Infinity] : [0, above],
    };
  };

export const steep: Zone = {
  label: 'Steep parts',
  help: 'Only where the surface is steeper than the angle. Suits a waterline.',
  settings: ['angle'],
  isUpright: true,
  title: () => ' of steep parts',
  whyEmpty: (angle) => `The cutter touches nothing steeper than ${brief(angle)}°. Lower the zone's angle.`,
  extent: extentOf(true),
};

export const shallow: Zone = {
  label: 'Shallow parts',
  help: 'Only where the surface is flatter than the angle. Suits a raster.',
  settings: ['angle'],
  isUpright: true,
  title: () => ' of shallow parts',
  whyEmpty: (angle) =>
    `The pattern finds nothing flatter than ${brief(angle)}°. Raise the zone's angle, or use a raster.`,
  extent: extentOf(false),
};
