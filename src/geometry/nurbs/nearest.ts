import { clamp } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../box.ts';
import { dot, lengthOf3, minus } from '../vector.ts';
import { derivativesAt } from './derivatives.ts';
import { domainOf, type Patch, pointOn, sizeU, sizeV } from './patch.ts';

/** Where a point comes down on a patch. */
export interface Foot {
  readonly uv: Vec2;
  readonly point: Vec3;
  readonly distance: number;
}

const MAX_STEPS = 40;
const MAX_HALVINGS = 12;
const SEEDS_EACH_WAY = { fewest: 12, most: 120 };
const SEEDS_TRIED = 24;
const scratch = new Float64Array(3);

export function footAt(patch: Patch, uv: Vec2, target: Vec3): Foot {
  pointOn(patch, uv[0], uv[1], scratch);
  const point: Vec3 = [scratch[0], scratch[1], scratch[2]];
  return { uv, point, distance: lengthOf3(minus(point, target)) };
}

/** Walks downhill from `seed` by Gauss-Newton steps. It stops at the border, so it never crosses a seam. */
export function footNear(patch: Patch, target: Vec3, seed: Vec2, precision: number): Foot {
  const [u0, u1, v0, v1] = domainOf(patch);
  let foot = footAt(patch, seed, target);
  for (let step = 0; step < MAX_STEPS && foot.distance > precision; step++) {
    const [u, v] = foot.uv;
    const { du, dv } = derivativesAt(patch, u, v);
    const miss = minus(target, foot.point);
    const [e, f, g, pullU, pullV] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(miss, du), dot(miss, dv)];
    const determinant = e * g - f * f;
    const aloneU = e > 0 ? pullU / e : 0;
    const aloneV = g > 0 ? pullV / g : 0;
    const isRegular = determinant > 1e-12 * e * g;
    let byU = isRegular ? (g * pullU - f * pullV) / determinant : aloneU;
    let byV = isRegular ? (e * pullV - f * pullU) / determinant : aloneV;
    if ((u === u0 && byU < 0) || (u === u1 && byU > 0)) [byU, byV] = [0, aloneV];
    else if ((v === v0 && byV < 0) || (v === v1 && byV > 0)) [byU, byV] = [aloneU, 0];
    if (e * byU * byU + 2 * f * byU * byV + g * byV * byV < precision * precision) break;

    let next = foot;
    for (let halving = 0; halving < MAX_HALVINGS && !(next.distance < foot.distance); halving++) {
      next = footAt(patch, [clamp(u + byU, u0, u1), clamp(v + byV, v0, v1)], target);
      byU /= 2;
      byV /= 2;
    }
    if (!(next.distance < foot.distance)) break;
    foot = next;
  }
  return foot;
}

/** Inside the spans, since the border may be a pole, where no direction is downhill. */
function seedsAlong(knots: Float64Array, degree: number, size: number): number[] {
  const breaks = [...new Set(knots.subarray(degree, size + 1))];
  const spans = breaks.length - 1;
  const count = clamp(3 * spans, SEEDS_EACH_WAY.fewest, SEEDS_EACH_WAY.most);
  return Array.from({ length: count }, (_, i) => {
    const place = ((i + 0.5) / count) * spans;
    const span = Math.floor(place);
    return breaks[span] + (place - span) * (breaks[span + 1] - breaks[span]);
  });
}

/** A search of the whole patch, which ends at the first foot within `nearEnough`. */
export function footFinder(patch: Patch, precision: number, nearEnough: number): (target: Vec3) => Foot {
  const alongV = seedsAlong(patch.knotsV, patch.degreeV, sizeV(patch));
  const seeds = seedsAlong(patch.knotsU, patch.degreeU, sizeU(patch)).flatMap((u) =>
    alongV.map((v) => footAt(patch, [u, v], [0, 0, 0])),
  );
  return (target) => {
    const distances = Float64Array.from(seeds, ({ point }) => lengthOf3(minus(point, target)));
    let best: Foot | undefined;
    for (let tried = 0; !best || (tried < SEEDS_TRIED && best.distance > nearEnough); tried++) {
      const nearest = distances.reduce((least, distance, i) => (distance < distances[least] ? i : least), 0);
      distances[nearest] = Infinity;
      const foot = footNear(patch, target, seeds[nearest].uv, precision);
      if (!best || foot.distance < best.distance) best = foot;
    }
    return best;
  };
}
