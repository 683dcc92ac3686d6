import fc from 'fast-check';
import { indexMesh } from '../src/geometry/tree.ts';
import { parseCutter } from '../src/tooling/cutter.ts';
import { profileOf } from '../src/tooling/profile.ts';

export const radians = (degrees) => (degrees * Math.PI) / 180;
export const profile = (spec) => profileOf(parseCutter(spec));

/** One cutter of each shape. */
export const CUTTERS = ['flat:3', 'ball:3', 'bull:4:1', 'cone:6:60', 'taper:4:0.5:10'];

/** A mesh from triangles, each given as three [x, y, z] corners. */
export const meshOf = (facets) => ({
  positions: Float64Array.from(facets.flat(2)),
  triangles: Uint32Array.from({ length: 3 * facets.length }, (_, i) => i),
});
export const treeOf = (facets) => indexMesh(meshOf(facets));

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

/** A solid whose XZ section has this upper outline, from y0 to y1, standing on z = 0. */
export function extrusion(outline, y0, y1) {
  const facets = [];
  const ring = [[outline[0][0], 0], ...outline, [outline.at(-1)[0], 0]];
  ring.forEach(([xa, za], i) => {
    const [xb, zb] = ring[(i + 1) % ring.length];
    facets.push(...quad([xa, y0, za], [xb, y0, zb], [xb, y1, zb], [xa, y1, za]));
    if (i === 0 || i >= outline.length || xa === xb) return;
    facets.push(...quad([xa, y0, 0], [xb, y0, 0], [xb, y0, zb], [xa, y0, za]));
    facets.push(...quad([xa, y1, za], [xb, y1, zb], [xb, y1, 0], [xa, y1, 0]));
  });
  return facets;
}

export const block = (x0, y0, x1, y1, height) =>
  extrusion(
    [
      [x0, height],
      [x1, height],
    ],
    y0,
    y1,
  );

/** A plate 2 thick, 24 by 16, with a rib 0.3 wide and 4 high across its middle. */
export const rib = () =>
  extrusion(
    [
      [0, 2],
      [11.9, 2],
      [11.9, 6],
      [12.2, 6],
      [12.2, 2],
      [24, 2],
    ],
    0,
    16,
  );

/** A wedge 20 wide whose top, 20 long, climbs along X from z = 4. */
export const ramp = (degrees) =>
  extrusion(
    [
      [0, 4],
      [20 * Math.cos(radians(degrees)), 4 + 20 * Math.sin(radians(degrees))],
    ],
    0,
    20,
  );

/** An open sheet z = height(x, y) over a square centred on the origin. */
export function sheet(height, size, cells) {
  const at = (i, j) => {
    const [x, y] = [size * (i / cells - 0.5), size * (j / cells - 0.5)];
    return [x, y, height(x, y)];
  };
  return Array.from({ length: cells * cells }, (_, cell) => {
    const [i, j] = [cell % cells, Math.floor(cell / cells)];
    return quad(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1));
  }).flat();
}

/** Numbers spread evenly over a range, often on a coarse grid so that level, upright and shared features occur. */
export const coordinate = (limit) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.noBias(fc.integer({ min: -1e6, max: 1e6 })).map((n) => (n * limit) / 1e6) },
    { weight: 1, arbitrary: fc.integer({ min: -2, max: 2 }).map((n) => (n * limit) / 2) },
  );
export const point = (limit) => fc.tuple(coordinate(limit), coordinate(limit), coordinate(limit));
export const facet = (limit) => fc.tuple(point(limit), point(limit), point(limit));

/** The greatest value of a concave function of 0..1, by golden section. */
export function greatest(concave, steps = 45) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [0, 1];
  let [a, b] = [1 - ratio, ratio];
  let [atA, atB] = [concave(a), concave(b)];
  for (let step = 0; step < steps; step++) {
    if (atA < atB) {
      [low, a, atA] = [a, b, atB];
      b = low + ratio * (high - low);
      atB = concave(b);
    } else {
      [high, b, atB] = [b, a, atA];
      a = high - ratio * (high - low);
      atA = concave(a);
    }
  }
  return Math.max(atA, atB, concave(0), concave(1));
}

export const between = (a, b, share) => a.map((value, axis) => value + share * (b[axis] - value));

/** The greatest value of a concave function over a triangle. */
export const greatestOnFacet = ([a, b, c], concave, steps) =>
  greatest((s) => greatest((t) => concave(between(a, between(b, c, t), s)), steps), steps);
