import { type Box, boxOf, sizeOf, type Vec3 } from '../box.ts';
import { dot, lengthOf3, minus } from '../vector.ts';
import { roughLines } from './grid.ts';
import { type Patch, pointOn } from './patch.ts';
import { hullOf } from './transform.ts';

/** How patches meet along their boundaries. */
export interface Joins {
  /** For each patch, those that it shares an edge with, and whether the two face opposite ways. */
  readonly neighbours: readonly { readonly face: number; readonly isOpposed: boolean }[][];
  /** For each patch, how many of its sides meet nothing. A side that is only a point is not counted. */
  readonly openSides: readonly number[];
}

/** As a share of the model's size: 0.002 mm in 100 mm. */
const WIDEST_GAP = 2e-5;
const SAMPLES = 16;
/** Where a side is tried against the others: not at round fractions, where corners would be. */
const PROBES = [0.13, 0.47, 0.89];

/** One of a patch's four boundary curves, running anticlockwise as `t` goes from 0 to `points.length - 1`. */
interface Side {
  readonly face: number;
  readonly points: readonly Vec3[];
  /** Holds the whole curve. */
  readonly box: Box;
  readonly at: (t: number) => Vec3;
}

/** Sides are compared as curves, so they may differ in degree, knots and length. */
export function findJoins(patches: readonly Patch[]): Joins {
  const gap = WIDEST_GAP * Math.max(...sizeOf(hullOf(patches)));
  const sides = patches.flatMap((patch, face) => sidesOf(patch, face, gap));
  const neighbours = patches.map((): Joins['neighbours'][number] => []);
  const openSides = patches.map(() => 0);
  for (const side of sides) {
    let isOpen = false;
    for (const share of PROBES) {
      const t = share * (side.points.length - 1);
      const point = side.at(t);
      let isMet = false;
      for (const other of sides) {
        if (other === side || !holds(other.box, point)) continue;
        const there = nearestOn(other, point);
        if (distance(other.at(there), point) > gap) continue;
        isMet = true;
        // Patches that face alike run along the edge between them in opposite directions.
        const isOpposed = dot(headingOf(side, t), headingOf(other, there)) > 0;
        neighbours[side.face].push({ face: other.face, isOpposed });
        neighbours[other.face].push({ face: side.face, isOpposed });
      }
      isOpen ||= !isMet;
    }
    if (isOpen) openSides[side.face]++;
  }
  return { neighbours, openSides };
}

const distance = (a: Vec3, b: Vec3): number => lengthOf3(minus(a, b));

const holds = ({ min, max }: Box, p: Vec3): boolean =>
  p[0] >= min[0] && p[0] <= max[0] && p[1] >= min[1] && p[1] <= max[1] && p[2] >= min[2] && p[2] <= max[2];

const headingOf = ({ at, points }: Side, t: number): Vec3 =>
  minus(at(Math.min(t + 0.01, points.length - 1)), at(Math.max(t - 0.01, 0)));

function sidesOf(patch: Patch, face: number, gap: number): Side[] {
  const [us, vs] = roughLines(patch, SAMPLES);
  const out = new Float64Array(3);
  const side = (lines: number[], fixed: number, isAlongU: boolean): Side[] => {
    const at = (t: number): Vec3 => {
      const i = Math.min(Math.floor(t), lines.length - 2);
      const along = lines[i] + (t - i) * (lines[i + 1] - lines[i]);
      pointOn(patch, isAlongU ? along : fixed, isAlongU ? fixed : along, out);
      return [out[0], out[1], out[2]];
    };
    const points = lines.map((_, i) => at(i));
    const { min, max } = boxOf(points.flat());
    if (distance(min, max) <= gap) return [];
    const bow = points.reduce(
      (most, point, i) => Math.max(most, i && distance(point, points[i - 1]) / 2),
      gap,
    );
    return [
      { face, points, at, box: { min: minus(min, [bow, bow, bow]), max: minus(max, [-bow, -bow, -bow]) } },
    ];
  };
  return [
    ...side(us, vs[0], true),
    ...side(vs, us[us.length - 1], false),
    ...side([...us].reverse(), vs[vs.length - 1], true),
    ...side([...vs].reverse(), us[0], false),
  ];
}

/** Finds the stretch whose ends are least out of the point's way, and narrows it by thirds. */
function nearestOn({ points, at }: Side, point: Vec3): number {
  let [start, least] = [0, Infinity];
  for (let i = 0; i < points.length - 1; i++) {
    const detour =
      distance(points[i], point) + distance(point, points[i + 1]) - distance(points[i], points[i + 1]);
    if (detour < least) [start, least] = [i, detour];
  }
  let [low, high] = [Math.max(0, start - 0.5), Math.min(points.length - 1, start + 1.5)];
  while (high - low > 1e-5) {
    const [first, second] = [low + 0.45 * (high - low), low + 0.55 * (high - low)];
    if (distance(at(first), point) < distance(at(second), point)) high = second;
    else low = first;
  }
  return (low + high) / 2;
}
