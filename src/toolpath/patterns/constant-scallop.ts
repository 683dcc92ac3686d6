import { z } from 'zod';
import { clamp, cos, DEGREE, length2 } from '../../base/maths.ts';
import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import { chainPoints } from '../../geometry/chain.ts';
import { type Contour, contoursOf, nodeX, nodeY } from '../../geometry/contours.ts';
import { contains, distanceToOutline } from '../../geometry/polygon.ts';
import { distance, lengthOf, mix } from '../../geometry/polyline.ts';
import { type DropGrid, dropGrid, latticeOver } from '../drop-grid.ts';
import { stripWidths } from '../scallop.ts';
import { checkFinishLength, type Guide, type Site } from '../site.ts';
import { definePattern, inwardField } from './pattern.ts';
import { type DistanceField, spreadDistance } from './surface-distance.ts';

/** The first pass runs this many strips inside the outline. */
const FIRST_LEVEL = 0.02;
/** A lattice edge steeper than this is a wall, on which points keep their height and slide sideways. */
const WALL_SLOPE = 1.5;
/** A steeper one is a cliff, which the distance crosses without meeting itself. */
const CLIFF_SLOPE = 8;
const CORNER_COSINE = cos(45 * DEGREE);

export const constantScallop = definePattern({
  label: 'Constant scallop',
  help: 'Loops evenly spaced over the surface itself, so steep and shallow parts match.',
  isSpaced: true,
  schema: z.strictObject({ kind: z.literal('constant-scallop'), inward: inwardField }),

  async guides(tree, site, { inward }, work) {
    const { profile, floor, pitch, spacing } = site;
    const [width, depth] = sizeOf(site.region);
    checkFinishLength((width * depth) / pitch);
    const lattice = latticeOver(site.region, clamp(pitch / 3, profile.radius / 24, profile.radius / 8));
    const grid = await dropGrid(tree, { body: { profile, rise: 0 }, floor, lattice }, work);
    const widthAt = 'scallop' in spacing ? stripWidths(profile, spacing.scallop) : () => pitch;
    const widths = narrowestAround(grid, Float64Array.from(grid.slopes, widthAt));
    checkFinishLength(widths.reduce((sum, strip) => sum + (grid.stepX * grid.stepY) / strip, 0));
    const field = await spreadDistance(grid, seedsOf(grid, site, widths), widths, work);

    const count = Math.ceil(field.values.reduce((most, value) => Math.max(most, value), 0));
    const levels = Array.from({ length: count }, (_, i) => FIRST_LEVEL + i);
    const loops = contoursOf(grid, field.values, levels).flatMap((contours, i) =>
      contours.map((contour) => loopGuide(grid, field, contour, levels[i], inward ? i : count - i)),
    );
    return [...loops, ...seamGuides(grid, field, widths, count + 1)];
  },
});

const pointOf = (grid: DropGrid, node: number): Vec3 => [
  nodeX(grid, node),
  nodeY(grid, node),
  grid.heights[node],
];

/** A slope that begins between two nodes must be spaced for from the first. */
function narrowestAround({ columns }: DropGrid, widths: Float64Array): Float64Array {
  const at = (node: number) => widths[node] ?? Infinity;
  return widths.map((own, node) =>
    Math.min(own, at(node - 1), at(node + 1), at(node - columns), at(node + columns)),
  );
}

/** Zero on the border. A boundary adds its signed distance, outside it and just inside. */
function seedsOf(grid: DropGrid, { boundary }: Site, widths: Float64Array): Float64Array {
  const { columns, rows } = grid;
  const isInside = Uint8Array.from(widths, (_, node) =>
    !boundary || contains(boundary, nodeX(grid, node), nodeY(grid, node)) ? 1 : 0,
  );
  return widths.map((width, node) => {
    const column = node % columns;
    const isBorder = column === 0 || column === columns - 1 || node < columns || node >= columns * (rows - 1);
    if (isBorder && isInside[node]) return 0;
    const sides = [node - 1, node + 1, node - columns, node + columns];
    if (!boundary || sides.every((side) => isInside[side] === isInside[node])) {
      return isInside[node] ? Infinity : -1;
    }
    return (
      ((isInside[node] ? 1 : -1) * distanceToOutline(boundary, nodeX(grid, node), nodeY(grid, node))) / width
    );
  });
}

function loopGuide(
  grid: DropGrid,
  { values }: DistanceField,
  contour: Contour,
  level: number,
  rank: number,
): Guide {
  const count = contour.length / 2;
  const points = new Float64Array(3 * count);
  const brackets = new Float64Array(4 * count).fill(NaN);
  for (let i = 0; i < count; i++) {
    const [inner, outer] = [contour[2 * i], contour[2 * i + 1]];
    const a = pointOf(grid, inner);
    const b = pointOf(grid, outer);
    points.set(mix(a, b, (values[inner] - level) / (values[inner] - values[outer])), 3 * i);
    if (Math.abs(a[2] - b[2]) < WALL_SLOPE * grid.stepX) continue;
    const [high, low] = a[2] > b[2] ? [a, b] : [b, a];
    brackets.set([high[0], high[1], low[0], low[1]], 4 * i);
  }
  return { points, brackets, rank, settle: 'nearest' };
}

/** Where loops turn sharply or meet, they are up to two strips apart. A pass along that seam closes the gap. */
function seamGuides(
  grid: DropGrid,
  { values, headings }: DistanceField,
  widths: Float64Array,
  rank: number,
): Guide[] {
  const points: Vec3[] = [];
  const summits = new Set<Vec3>();
  for (let a = 0; a + grid.columns < values.length; a++) {
    for (const b of [a + 1, a + grid.columns]) {
      const [ax, ay, az, bx, by, bz] = [3 * a, 3 * b].flatMap((at) => [
        headings[at],
        headings[at + 1],
        headings[at + 2],
      ]);
      const cosine = (ax * bx + ay * by) / (length2(ax, ay) * length2(bx, by));
      if (!(cosine < CORNER_COSINE)) continue;
      const from = pointOf(grid, a);
      const to = pointOf(grid, b);
      const [ex, ey, ez] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
      // How much the distance would grow over this edge, carried on from each end.
      const fromA = ax * ex + ay * ey + az * ez;
      const fromB = bx * ex + by * ey + bz * ez;
      if (fromA - fromB < 0.1 * distance(from, to) || Math.abs(ez) > CLIFF_SLOPE * grid.stepX) continue;
      const point = mix(
        from,
        to,
        clamp(((values[b] - values[a]) * widths[a] - fromB) / (fromA - fromB), 0, 1),
      );
      points.push(point);
      if (cosine < 0 && fromA > 0 && fromB < 0) summits.add(point);
    }
  }
  const reach = 2.1 * Math.max(grid.stepX, grid.stepY);
  return chainPoints(points, reach, CLIFF_SLOPE * reach).flatMap((chain) => {
    const line = Float64Array.from((chain.length > 1 ? chain : [chain[0], chain[0]]).flat());
    const matters = lengthOf(line) > 2 * reach || chain.some((point) => summits.has(point));
    return matters ? [{ points: line, settle: 'nearest' as const, rank }] : [];
  });
}
