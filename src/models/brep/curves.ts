import { clamp, cos, sin, tan } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { basisAt, MAX_DEGREE, spanOf } from '../../geometry/nurbs/patch.ts';
import { cross, minus, moved, scaled, unit } from '../../geometry/vector.ts';
import { type Basis, covering, type Range, type Spline, unwrapped } from './spline.ts';

/** A conic is `centre + f(t) x + g(t) y`. A curve in a surface's u and v has no z. */
export type Curve =
  | { kind: 'line'; origin: Vec3; direction: Vec3 }
  | { kind: 'ellipse' | 'parabola' | 'hyperbola'; centre: Vec3; x: Vec3; y: Vec3 }
  | { kind: 'spline'; basis: Basis; rows: number[][] }
  | { kind: 'offset'; distance: number; normal: Vec3; curve: Curve };

/** A rational form, whose parameter need not be the curve's own. */
export interface Rational extends Spline {
  readonly parameterOf: (t: number) => number;
}

/** Rounded for the reason given in base/maths.ts. */
const exp = (t: number): number => Number(Math.exp(t).toPrecision(13));
const cosh = (t: number): number => (exp(t) + exp(-t)) / 2;
const sinh = (t: number): number => (exp(t) - exp(-t)) / 2;

const CONICS = {
  ellipse: { f: cos, g: sin, halfway: (t: number) => tan(t / 2) },
  hyperbola: { f: cosh, g: sinh, halfway: (t: number) => sinh(t) / (1 + cosh(t)) },
};

const basisValues = new Float64Array(MAX_DEGREE + 1);

/** Evaluates a curve within a range of its parameter. */
export function curveFunction(curve: Curve, range: Range): (t: number) => Vec3 {
  switch (curve.kind) {
    case 'line':
      return (t) => moved(curve.origin, curve.direction, t);
    case 'parabola':
      return (t) => moved(moved(curve.centre, curve.x, t * t), curve.y, t);
    case 'ellipse':
    case 'hyperbola': {
      const { f, g } = CONICS[curve.kind];
      return (t) => moved(moved(curve.centre, curve.x, f(t)), curve.y, g(t));
    }
    case 'offset': {
      const at = curveFunction(curve.curve, range);
      const step = 1e-5 * (range[1] - range[0]);
      return (t) =>
        moved(at(t), unit(cross(minus(at(t + step), at(t - step)), curve.normal)), curve.distance);
    }
    case 'spline': {
      const { degree, rows, knots: list } = unwrapped(curve.basis, curve.rows, range);
      const knots = Float64Array.from(list);
      return (t) => {
        const span = spanOf(knots, degree, t);
        basisAt(knots, degree, span, t, basisValues);
        let [x, y, z, weight] = [0, 0, 0, 0];
        for (let i = 0; i <= degree; i++) {
          const row = rows[span - degree + i];
          x += basisValues[i] * row[0];
          y += basisValues[i] * row[1];
          z += basisValues[i] * row[2];
          weight += basisValues[i] * row[3];
        }
        return [x / weight, y / weight, z / weight];
      };
    }
  }
}

export const evenly = ([from, to]: Range, steps: number): number[] =>
  Array.from({ length: steps + 1 }, (_, i) => (i === steps ? to : from + ((to - from) * i) / steps));

/** Parameters between which the curve does nothing surprising. */
export function stationsOf(curve: Curve, range: Range): number[] {
  if (curve.kind === 'offset') return stationsOf(curve.curve, range);
  const stations = evenly(range, 8);
  if (curve.kind !== 'spline') return stations;
  const { knots } = unwrapped(curve.basis, curve.rows, range);
  const inner = knots.filter((knot) => knot > range[0] && knot < range[1]);
  return [...new Set([...stations, ...inner])].sort((a, b) => a - b);
}

export const weighted = (point: Vec3, weight = 1): number[] => [...scaled(point, weight), weight];

const same = (t: number): number => t;

/** The unit circle or hyperbola in arcs of at most a right angle. Each row is f, g, 0 and the weight. */
export function unitArc(kind: keyof typeof CONICS, range: Range): Rational {
  const { f, g, halfway } = CONICS[kind];
  const [from, to] = range;
  const arcs = Math.max(1, Math.ceil((to - from) / (Math.PI / 2) - 1e-6));
  const half = (to - from) / arcs / 2;
  return {
    degree: 2,
    knots: [from, ...evenly(range, arcs).flatMap((knot) => [knot, knot]), to],
    rows: evenly(range, 2 * arcs).map((t, i) => [f(t), g(t), 0, i % 2 ? f(half) : 1]),
    // Within an arc, the rational parameter follows the tangent of half the angle.
    parameterOf(t) {
      const middle = from + half * (2 * clamp(Math.floor((t - from) / half / 2), 0, arcs - 1) + 1);
      return middle + (half * halfway(t - middle)) / halfway(half);
    },
  };
}

/** The exact rational form of a range of a curve. An offset curve has none. */
export function rationalOf(curve: Curve, range: Range): Rational | undefined {
  const [from, to] = range;
  switch (curve.kind) {
    case 'offset':
      return undefined;
    case 'spline':
      return { ...covering(curve.basis, curve.rows, range), parameterOf: same };
    case 'line': {
      const rows = range.map((t) => weighted(moved(curve.origin, curve.direction, t)));
      return { degree: 1, knots: [from, from, to, to], rows, parameterOf: same };
    }
    case 'parabola': {
      const pole = (a: number, b: number) =>
        weighted(moved(moved(curve.centre, curve.x, a * b), curve.y, (a + b) / 2));
      const rows = [pole(from, from), pole(from, to), pole(to, to)];
      return { degree: 2, knots: [from, from, from, to, to, to], rows, parameterOf: same };
    }
    default: {
      const arc = unitArc(curve.kind, range);
      const rows = arc.rows.map(([f, g, , weight]) => [
        ...moved(moved(scaled(curve.centre, weight), curve.x, f), curve.y, g),
        weight,
      ]);
      return { ...arc, rows };
    }
  }
}
