import { clamp } from '../../base/maths.ts';
import { breaksOf, pointsOnGrid, roughLines } from './grid.ts';
import { domainOf, type Patch, pointOn } from './patch.ts';

/** The values of u, and of v, that a tessellation must have lines at. */
export type Breaks = [us: number[], vs: number[]];

const SAMPLES = 16;
/** The highest few samples are climbed from, since the highest need not be under the highest summit. */
const STARTS = 6;
const HALVINGS = 26;
const MOST_STEPS = 400;

interface Spot {
  readonly face: number;
  readonly u: number;
  readonly v: number;
  readonly height: number;
}

/**
 * Each patch's knots, and lines through the furthest points along X, Y and Z. A mesh with those lines has
 * the same box as the surfaces, so sizes, stock and origin do not depend on how fine it is.
 */
export function breaksWithExtremes(patches: readonly Patch[], rounding: number): Breaks[] {
  const breaks = patches.map((patch): Breaks => [
    breaksOf(patch.knotsU, patch.degreeU),
    breaksOf(patch.knotsV, patch.degreeV),
  ]);
  const grids = patches.map((patch) => {
    const [us, vs] = roughLines(patch, SAMPLES);
    return { us, vs, points: pointsOnGrid(patch, us, vs) };
  });
  const point = new Float64Array(3);
  for (let side = 0; side < 6; side++) {
    const [axis, sign] = [side >> 1, side % 2 ? 1 : -1];
    const spotAt = (face: number, u: number, v: number): Spot => {
      pointOn(patches[face], u, v, point);
      return { face, u, v, height: sign * point[axis] };
    };
    const starts = grids.flatMap(({ us, vs, points }, face) =>
      summitsOf(us.length, vs.length, (at) => sign * points[3 * at + axis]).map(([i, j, height]) => ({
        spot: { face, u: us[i], v: vs[j], height },
        steps: [gapAt(us, i), gapAt(vs, j)],
      })),
    );
    const top = starts
      .sort((a, b) => b.spot.height - a.spot.height)
      .slice(0, STARTS)
      .map(({ spot, steps }) => climb(patches[spot.face], spot, steps, spotAt))
      .reduce((best, spot) => (spot.height > best.height + rounding ? spot : best));

    // A line that is there already serves if it reaches as far, as any does along a level ridge.
    const [us, vs] = breaks[top.face];
    const reaches = (u: number, v: number) => spotAt(top.face, u, v).height >= top.height - rounding;
    const u = us.find((known) => reaches(known, top.v)) ?? top.u;
    const v = vs.find((known) => reaches(u, known)) ?? top.v;
    breaks[top.face] = [including(us, u), including(vs, v)];
  }
  return breaks;
}

const including = (lines: number[], line: number) => [...new Set([...lines, line])].sort((a, b) => a - b);

const gapAt = (lines: readonly number[], i: number): number =>
  (lines[Math.min(i + 1, lines.length - 1)] - lines[Math.max(i - 1, 0)]) / 4;

/** The samples that none of their four neighbours is above. */
function summitsOf(rows: number, columns: number, heightAt: (at: number) => number): number[][] {
  const summits: number[][] = [];
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) {
      const height = heightAt(at);
      const isUnder =
        (i > 0 && heightAt(at - columns) >= height) ||
        (j > 0 && heightAt(at - 1) >= height) ||
        (i < rows - 1 && heightAt(at + columns) > height) ||
        (j < columns - 1 && heightAt(at + 1) > height);
      if (!isUnder) summits.push([i, j, height]);
    }
  }
  return summits;
}

/** A compass search, which needs no derivatives and so minds neither creases nor boundaries. */
function climb(
  patch: Patch,
  start: Spot,
  [stepU, stepV]: number[],
  spotAt: (face: number, u: number, v: number) => Spot,
): Spot {
  const [u0, u1, v0, v1] = domainOf(patch);
  let best = start;
  for (let step = 0, halvings = 0; step < MOST_STEPS && halvings < HALVINGS; step++) {
    const from = best;
    for (let way = 0; way < 9; way++) {
      const u = clamp(from.u + ((way % 3) - 1) * stepU, u0, u1);
      const v = clamp(from.v + (Math.floor(way / 3) - 1) * stepV, v0, v1);
      if (u === from.u && v === from.v) continue;
      const spot = spotAt(from.face, u, v);
      if (spot.height > best.height + 4 * Number.EPSILON * Math.abs(best.height)) best = spot;
    }
    if (best === from) [stepU, stepV, halvings] = [stepU / 2, stepV / 2, halvings + 1];
  }
  return best;
}
