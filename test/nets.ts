import fc from 'fast-check';
import { domainOf, pointOn } from '../src/geometry/nurbs/patch.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { patchOf } from '../src/models/surface/net.ts';

export const samplePatches = (name) => SURFACE_SAMPLES[name].source().patches.map(patchOf);

export function pointAt(patch, u, v) {
  const point = new Float64Array(3);
  pointOn(patch, u, v, point);
  return [...point];
}

/** The parameters at shares of the way across a patch. */
export function across(patch, s, t) {
  const [u0, u1, v0, v1] = domainOf(patch);
  return [u0 + s * (u1 - u0), v0 + t * (v1 - v0)];
}

const H = Math.SQRT1_2;
/** A unit circle as x, y and weight. */
const CIRCLE = [
  [1, 0, 1],
  [1, 1, H],
  [0, 1, 1],
  [-1, 1, H],
  [-1, 0, 1],
  [-1, -1, H],
  [0, -1, 1],
  [1, -1, H],
  [1, 0, 1],
];
const CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

/** A profile of radius, height and weight, turned about Z. It faces out where the profile descends. */
export const revolved = (degree, knots, profile) =>
  patchOf({
    degree: [degree, 2],
    knots: [knots, CIRCLE_KNOTS],
    points: profile.map(([r, z, weight = 1]) => CIRCLE.map(([x, y, w]) => [r * x, r * y, z, weight * w])),
  });

export const sphere = (radius) =>
  revolved(
    2,
    [0, 0, 0, 1, 1, 2, 2, 2],
    CIRCLE.slice(0, 5).map(([z, r, w]) => [radius * r, radius * z, w]),
  );

export const torus = (ring, tube) =>
  revolved(
    2,
    CIRCLE_KNOTS,
    CIRCLE.map(([z, r, w]) => [ring + tube * r, tube * z, w]),
  );

/** A cylinder, a cone or a flat ring, between two circles given as radius and height. */
export const band = (top, bottom) => revolved(1, [0, 0, 1, 1], [top, bottom]);

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);

const anyKnots = (degree, size) =>
  fc
    .tuple(
      fc.array(tenths(0.5, 2), { minLength: size + degree + 1, maxLength: size + degree + 1 }),
      fc.boolean(),
    )
    .map(([gaps, isClamped]) => {
      let knot = -3;
      return gaps.map((gap, i) => (knot += isClamped && (i <= degree || i > size) ? 0 : gap));
    });

/** Rational sheets of degree 1 to 5, clamped or not, on nets that are uneven in plan but do not fold. */
export const anyPatch = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }), fc.nat(2), fc.nat(2))
  .chain(([p, q, moreU, moreV]) => {
    const [rows, columns] = [p + 1 + moreU, q + 1 + moreV];
    const point = fc.tuple(tenths(-3, 3), tenths(-3, 3), tenths(-10, 10), tenths(0.5, 2));
    const row = fc.array(point, { minLength: columns, maxLength: columns });
    return fc
      .tuple(anyKnots(p, rows), anyKnots(q, columns), fc.array(row, { minLength: rows, maxLength: rows }))
      .map(([knotsU, knotsV, net]) =>
        patchOf({
          degree: [p, q],
          knots: [knotsU, knotsV],
          points: net.map((line, i) => line.map(([x, y, z, w], j) => [20 * i + x, 20 * j + y, z, w])),
        }),
      );
  });

/** Nets as NURBS-Python exports them. Each must have its knots. */
export const geomdlOf = (nets) => ({
  shape: {
    type: 'surface',
    count: nets.length,
    data: nets.map(({ degree, knots, points }) => {
      const isRational = points.flat().some((point) => point.length > 3);
      return {
        type: 'spline',
        rational: isRational,
        dimension: 3,
        degree_u: degree[0],
        degree_v: degree[1],
        knotvector_u: knots[0],
        knotvector_v: knots[1],
        size_u: points.length,
        size_v: points[0].length,
        control_points: {
          points: points.flat().map((point) => point.slice(0, 3)),
          weights: isRational ? points.flat().map((point) => point[3] ?? 1) : undefined,
        },
        delta: [0.05, 0.05],
      };
    }),
  },
});
