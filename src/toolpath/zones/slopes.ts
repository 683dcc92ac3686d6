import { brief, clamp, DEGREE, tan } from '../../base/maths.ts';
import { type DropGrid, dropGrid, latticeOver } from '../drop-grid.ts';
import { type Area, dropPatches, grown, nodesBeside } from './area.ts';
import type { Zone } from './zone.ts';

/** Either cut of a pair can finish ground that is within this many degrees of the split. */
const MARGIN = 3;

/** The steepest way to a node beside. A wall that stands between two nodes shows only in their heights. */
const steepestFrom = (grid: DropGrid, node: number): number =>
  nodesBeside(grid, node).reduce((steepest, next) => {
    const run = Math.abs(next - node) === 1 ? grid.stepX : grid.stepY;
    return Math.max(steepest, Math.abs(grid.heights[next] - grid.heights[node]) / run);
  }, grid.slopes[node]);

const extentOf =
  (isSteep: boolean): Zone['extent'] =>
  async ({ tree }, { profile, floor, region, pitch }, angle, work) => {
    const cell = clamp(pitch / 2, profile.radius / 16, profile.radius / 4);
    const lattice = latticeOver(region, cell);
    const grid = await dropGrid(tree, { body: { profile, rise: 0 }, floor, lattice }, work);
    const [below, split, above] = [-MARGIN, 0, MARGIN].map((more) => tan((angle + more) * DEGREE));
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
      // The pass next to the last one inside finishes the edge.
      area: grown(area, pitch + Math.max(lattice.stepX, lattice.stepY)),
      slopes: isSteep ? [below, Infinity] : [0, above],
    };
  };

export const steep: Zone = {
  label: 'Steep parts',
  help: 'Only where the surface is steeper than the angle. Suits a waterline.',
  settings: ['angle'],
  title: () => ' of steep parts',
  whyEmpty: (angle) => `The cutter touches nothing steeper than ${brief(angle)}°. Lower the zone's angle.`,
  extent: extentOf(true),
};

export const shallow: Zone = {
  label: 'Shallow parts',
  help: 'Only where the surface is flatter than the angle. Suits a raster.',
  settings: ['angle'],
  title: () => ' of shallow parts',
  whyEmpty: (angle) =>
    `The pattern finds nothing flatter than ${brief(angle)}°. Raise the zone's angle, or use a raster.`,
  extent: extentOf(false),
};
