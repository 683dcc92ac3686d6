import { clamp, length2 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import { domainOf, type Patch } from '../../geometry/nurbs/patch.ts';
import { lengthOf3, minus } from '../../geometry/vector.ts';
import { curveFunction, evenly, stationsOf } from './curves.ts';
import { composed, differenceOf, inverted, isSamePlace, type Location, located } from './location.ts';
import type { Shape, Use } from './parse.ts';
import type { Range } from './spline.ts';
import { chartOf, planeProjection, pointAt } from './surfaces.ts';
import { inPlace, spaceCurveOf, usesOf } from './topology.ts';

/** An edge as one of its faces has it. */
export interface Border {
  readonly edge: Shape;
  /** One edge can serve in several places. */
  readonly location: Location;
  readonly range: Range;
  /** On the patch, by the edge's own parameter. */
  readonly at: (t: number) => Vec3;
}

/** A face in the coordinates of its surface. */
export interface TrimmedFace {
  readonly face: Face;
  readonly borders: readonly Border[];
  /** Set if the patch is fitted. */
  readonly error?: number;
}

/** An edge in the parameters of a surface. */
interface Trim {
  readonly use: Use;
  readonly range: Range;
  readonly stations: number[];
  readonly at: (t: number) => Vec3;
}

type Point = readonly [u: number, v: number];

const MOST_HALVINGS = 14;
/** Points nearer than this share of the domain are the same. */
const ROUNDING = 1e-9;

function trimOf(use: Use, { geometry, location }: NonNullable<Shape['surface']>): Trim | undefined {
  // One surface can serve several faces, each in another place.
  const misfit = (placed: Location) => differenceOf(composed(use.location, placed), location);
  const tracks = use.shape.tracks.filter(({ surface }) => surface === geometry);
  const [track] = tracks.sort((a, b) => misfit(a.location) - misfit(b.location));
  const project = planeProjection(geometry);
  const space = project && spaceCurveOf(use);
  // The kernel need not store curves on planes.
  if (space && (!track || !isSamePlace(composed(use.location, track.location), location))) {
    const { curve, range } = space.track;
    const back = inverted(location);
    return { use, range, stations: stationsOf(curve, range), at: (t) => project(located(back, space.at(t))) };
  }
  if (!track) return undefined;
  const curve = (use.reversed && track.back) || track.curve;
  return {
    use,
    range: track.range,
    stations: stationsOf(curve, track.range),
    at: curveFunction(curve, track.range),
  };
}

/** The least and greatest value of one parameter, also between stations. */
function rangeOf(trims: readonly Trim[], axis: 0 | 1): Range {
  const furthest = (sign: number) => {
    let best = -Infinity;
    for (const { stations, at } of trims) {
      const reach = (t: number) => sign * at(t)[axis];
      const values = stations.map(reach);
      values.forEach((value, i) => {
        best = Math.max(best, value);
        const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, values.length - 1)];
        const rise = value - Math.min(values[before], values[after]);
        if (value < values[before] || value < values[after] || value + rise <= best) return;
        let [low, high] = [stations[before], stations[after]];
        for (let step = 0; step < 24; step++) {
          const [, a, b] = evenly([low, high], 3);
          if (reach(a) < reach(b)) low = a;
          else high = b;
        }
        best = Math.max(best, reach((low + high) / 2));
      });
    }
    return sign * best;
  };
  return [furthest(-1), furthest(1)];
}

/** Points along a trim, such that straight lines between them in u and v stay within the tolerance in space. */
function follow(patch: Patch, at: (t: number) => Point, stations: number[], tolerance: number): Point[] {
  const strays = (a: Point, b: Point, [u, v]: Point, limit: number): boolean => {
    const [du, dv] = [b[0] - a[0], b[1] - a[1]];
    const share = clamp(((u - a[0]) * du + (v - a[1]) * dv) / (du * du + dv * dv) || 0, 0, 1);
    return (
      lengthOf3(minus(pointAt(patch, u, v), pointAt(patch, a[0] + share * du, a[1] + share * dv))) > limit
    );
  };
  const points = [at(stations[0])];
  const extend = (from: number, to: number, end: Point, depth: number): void => {
    const start = points.at(-1)!;
    // Two tests catch an S-bend. At its thirds, an arc shows eight ninths of its height.
    const bends = (share: number) => strays(start, end, at(from + share * (to - from)), (8 / 9) * tolerance);
    if (depth < MOST_HALVINGS && (bends(1 / 3) || bends(2 / 3))) {
      const middle = (from + to) / 2;
      extend(from, middle, at(middle), depth + 1);
      extend(middle, to, end, depth + 1);
    } else points.push(end);
  };
  for (let i = 1; i < stations.length; i++) extend(stations[i - 1], stations[i], at(stations[i]), 0);
  const ends = [points[0], points.at(-1)!];
  return points.some((point) => strays(ends[0], ends[1], point, tolerance / 2)) ? points : ends;
}

/** A wire lists its edges in any order. Each run follows the one whose end is nearest its start. */
function loopsOf(runs: Point[][], apart: (a: Point, b: Point) => number): Point[][] {
  const loops: Point[][] = [];
  while (runs.length > 0) {
    const chain = [runs.shift()!];
    while (runs.length > 0) {
      const end = chain.at(-1)!.at(-1)!;
      const distances = runs.map((run) => apart(end, run[0]));
      const nearest = distances.reduce((a, b) => Math.min(a, b));
      if (apart(end, chain[0][0]) + ROUNDING < nearest / 100) break;
      chain.push(...runs.splice(distances.indexOf(nearest), 1));
    }
    loops.push(chain.flat().filter((point, i, all) => apart(point, all[(i + 1) % all.length]) > ROUNDING));
  }
  return loops.filter((loop) => loop.length > 2);
}

/** Nothing, if the face has no usable surface or outline. */
export function trimmedFace(shape: Shape, tolerance: number): TrimmedFace | undefined {
  const { surface } = shape;
  if (!surface) return undefined;
  const found = [...usesOf(inPlace(shape), 'Wi')].map((wire) =>
    [...usesOf(wire, 'Ed')].map((edge) => trimOf(edge, surface)),
  );
  if (found.flat().includes(undefined)) return undefined;
  const wires = found as Trim[][];
  const [rangeU, rangeV] = [rangeOf(wires.flat(), 0), rangeOf(wires.flat(), 1)];
  if (![rangeU, rangeV].every(([from, to]) => to > from && to - from < 1e12)) return undefined;
  const { patch, uOf, vOf, error } = chartOf(surface.geometry, rangeU, rangeV, tolerance);
  if (!patch.points.every(Number.isFinite)) return undefined;

  const [u0, u1, v0, v1] = domainOf(patch);
  const within = (value: number, low: number, high: number) => {
    const near = ROUNDING * (high - low);
    return value < low + near ? low : value > high - near ? high : value;
  };
  const onPatch =
    ({ at }: Trim) =>
    (t: number): Point => {
      const [u, v] = at(t);
      return [within(uOf(u), u0, u1), within(vOf(v), v0, v1)];
    };
  const apart = (a: Point, b: Point) => length2((a[0] - b[0]) / (u1 - u0), (a[1] - b[1]) / (v1 - v0));
  const loops = wires.flatMap((wire) => {
    const runs = wire.map((trim) => {
      const run = follow(patch, onPatch(trim), trim.stations, tolerance);
      return trim.use.reversed ? run.reverse() : run;
    });
    return loopsOf(runs, apart);
  });
  if (loops.length === 0) return undefined;

  const borders = wires.flat().map((trim): Border => {
    const at = onPatch(trim);
    return {
      edge: trim.use.shape,
      location: trim.use.location,
      range: trim.range,
      at: (t) => pointAt(patch, ...at(t)),
    };
  });
  const isCorner = ([u, v]: Point) => (u === u0 || u === u1) && (v === v0 || v === v1);
  const isWhole = loops.length === 1 && loops[0].length === 4 && loops[0].every(isCorner);
  const face = isWhole ? { patch } : { patch, loops: loops.map((loop) => Float64Array.from(loop.flat())) };
  return { face, borders, error };
}
