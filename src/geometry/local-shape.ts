import { leastSquares } from '../base/least-squares.ts';
import type { Vec3 } from './box.ts';
import { type Curvature, principalOf } from './nurbs/curvature.ts';
import { cross, dot, minus, moved, squareTo, unit } from './vector.ts';

/** A point of a surface, with its unit normal. */
export interface Spot {
  readonly point: Vec3;
  readonly normal: Vec3;
}

/** Normal curvature along a tangent and square to it, and the twist between the two. Hollows are positive. */
export interface Bends {
  readonly along: number;
  readonly across: number;
  readonly twist: number;
}

/** A height is a sum of these products of x and y, by rising degree. */
const termsAt = (x: number, y: number): number[] => {
  const [xx, xy, yy] = [x * x, x * y, y * y];
  return [1, x, y, xx, xy, yy, x * xx, x * xy, x * yy, y * yy, xx * xx, xx * xy, xx * yy, xy * yy, yy * yy];
};
const DEGREES = [0, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4];
const [SQUARES, CUBES, FOURTHS, TERMS] = [3, 6, 10, 15];

const FOOT_STEPS = 4;
/** The least upward share of a normal that is followed in plan. */
const STEEPEST = 0.1;

/**
 * A surface near one of its points, as a quartic height over the tangent plane. It runs on past the edges of the
 * part, and is true for about the span that it was fitted over.
 */
export class LocalShape implements Spot {
  readonly point: Vec3;
  readonly normal: Vec3;
  readonly curvature: Curvature;
  /** The furthest that a point it was fitted to lies from it. */
  readonly misfit: number;
  private readonly xWay: Vec3;
  private readonly yWay: Vec3;
  private readonly terms: readonly number[];

  private constructor({ point, normal }: Spot, xWay: Vec3, terms: readonly number[], misfit: number) {
    this.point = point;
    this.normal = normal;
    this.xWay = xWay;
    this.yWay = cross(normal, xWay);
    this.terms = terms;
    this.misfit = misfit;
    this.curvature = principalOf(normal, xWay, 2 * terms[3], 2 * terms[5], terms[4]);
  }

  /** Where the curvature is known, only the terms past it are fitted. With no samples, there are none. */
  static withCurvature(
    point: Vec3,
    curvature: Curvature,
    samples: readonly Vec3[] = [],
    span = 1,
  ): LocalShape {
    const { normal, greatest, least, greatestDirection } = curvature;
    const known = [0, 0, 0, greatest / 2, 0, least / 2];
    return LocalShape.fitted({ point, normal }, greatestDirection, known, TERMS, samples, span);
  }

  /** The cubic that is nearest to points within `span` of a rough spot. Facets are too noisy for a quartic. */
  static through(rough: Spot, samples: readonly Vec3[], span: number): LocalShape {
    const first = LocalShape.fitted(rough, squareTo(rough.normal), [], FOURTHS, samples, span);
    const spot = first.spotAt(0, 0);
    return LocalShape.fitted(spot, squareTo(spot.normal), [0, 0, 0], FOURTHS, samples, span);
  }

  private static fitted(
    spot: Spot,
    xWay: Vec3,
    known: readonly number[],
    end: number,
    samples: readonly Vec3[],
    span: number,
  ): LocalShape {
    const yWay = cross(spot.normal, xWay);
    const scales = DEGREES.map((degree) => span ** degree);
    const rows: number[][] = [];
    const values: number[] = [];
    for (const sample of samples) {
      const offset = minus(sample, spot.point);
      const row = termsAt(dot(offset, xWay) / span, dot(offset, yWay) / span);
      values.push(
        known.reduce((rest, term, i) => rest - term * scales[i] * row[i], dot(offset, spot.normal)),
      );
      rows.push(row.slice(known.length, end));
    }
    const found = rows.length > 0 ? leastSquares(rows, values) : [];
    const misfit = rows.reduce(
      (most, row, at) =>
        Math.max(most, Math.abs(row.reduce((rest, v, i) => rest - v * found[i], values[at]))),
      0,
    );
    const terms = scales.map((scale, i) => known[i] ?? (found[i - known.length] ?? 0) / scale);
    return new LocalShape(spot, xWay, terms, misfit);
  }

  /** `way` is a unit tangent. Across is to its left, seen from outside. */
  bendsAlong(way: Vec3): Bends {
    const [c, s] = [dot(way, this.xWay), dot(way, this.yWay)];
    const [xx, xy, yy] = [2 * this.terms[SQUARES], this.terms[SQUARES + 1], 2 * this.terms[SQUARES + 2]];
    return {
      along: xx * c * c + 2 * xy * c * s + yy * s * s,
      across: xx * s * s - 2 * xy * c * s + yy * c * c,
      twist: (yy - xx) * c * s + xy * (c * c - s * s),
    };
  }

  /** How fast the curvature of the normal section along a unit tangent grows. */
  bendRateAlong(way: Vec3): number {
    const [c, s] = [dot(way, this.xWay), dot(way, this.yWay)];
    const t = this.terms;
    return 6 * (c * c * (t[CUBES] * c + t[CUBES + 1] * s) + s * s * (t[CUBES + 2] * c + t[CUBES + 3] * s));
  }

  /** The spot that lies along this shape's own normal from a point. */
  over(point: Vec3): Spot {
    const offset = minus(point, this.point);
    return this.spotAt(dot(offset, this.xWay), dot(offset, this.yWay));
  }

  /** The spot that is straight above or below a place in plan. */
  under(x: number, y: number): Spot {
    let spot: Spot = { point: this.point, normal: this.normal };
    for (let step = 0; step < FOOT_STEPS; step++) {
      const { point, normal } = spot;
      const drop = ((x - point[0]) * normal[0] + (y - point[1]) * normal[1]) / Math.max(STEEPEST, normal[2]);
      spot = this.over([x, y, point[2] - drop]);
    }
    return spot;
  }

  /** The nearest spot to a point, and how far outside it the point lies. */
  footOf(point: Vec3): Spot & { readonly gap: number } {
    let spot = this.over(point);
    for (let step = 0; step < FOOT_STEPS; step++)
      spot = this.over(moved(point, spot.normal, -dot(minus(point, spot.point), spot.normal)));
    return { ...spot, gap: dot(minus(point, spot.point), spot.normal) };
  }

  private spotAt(x: number, y: number): Spot {
    const t = this.terms;
    // The terms in each power of x, as polynomials in y, and then their slopes.
    const a0 = t[0] + y * (t[2] + y * (t[5] + y * (t[9] + y * t[14])));
    const a1 = t[1] + y * (t[4] + y * (t[8] + y * t[13]));
    const a2 = t[3] + y * (t[7] + y * t[12]);
    const a3 = t[6] + y * t[11];
    const b0 = t[2] + y * (2 * t[5] + y * (3 * t[9] + 4 * y * t[14]));
    const b1 = t[4] + y * (2 * t[8] + 3 * y * t[13]);
    const height = a0 + x * (a1 + x * (a2 + x * (a3 + x * t[10])));
    const byX = a1 + x * (2 * a2 + x * (3 * a3 + 4 * x * t[10]));
    const byY = b0 + x * (b1 + x * (t[7] + 2 * y * t[12] + x * t[11]));
    const { point, normal, xWay, yWay } = this;
    return {
      point: moved(moved(moved(point, xWay, x), yWay, y), normal, height),
      normal: unit(moved(moved(normal, xWay, -byX), yWay, -byY)),
    };
  }
}
