import type { Vec3 } from '../../geometry/box.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { cross, dot, minus, moved, unit } from '../../geometry/vector.ts';
import { inFrame, outOfFrame } from '../strip/frame.ts';
import { spotOn, STENCIL } from '../strip/tame.ts';

/** A surface as a height over a plane. */
export interface Ground {
  heightAt(x: number, y: number): number;
}

const NUDGE = 1e-4;

export const normalOn = (ground: Ground, x: number, y: number): Vec3 =>
  unit([
    ground.heightAt(x - NUDGE, y) - ground.heightAt(x + NUDGE, y),
    ground.heightAt(x, y - NUDGE) - ground.heightAt(x, y + NUDGE),
    2 * NUDGE,
  ]);

/** A hollow that an offset shrinks to less than this share of its radius is about to fold over. */
const FOLDING = 0.3;

/** The shape moved out along its normals, true for `span` each way. A bull-nose on a shape is a disc on this. */
export function offsetShape(shape: LocalShape, distance: number, span: number): LocalShape {
  if (distance === 0) return shape;
  const { point, normal, curvature } = shape;
  const [greatest, least] = [curvature.greatest, curvature.least].map(
    (bend) => bend / Math.max(FOLDING, 1 - distance * bend),
  );
  const samples = (1 - distance * curvature.greatest > FOLDING ? STENCIL : []).map(([x, y]) => {
    const spot = spotOn(shape, span * x, span * y);
    return moved(spot.point, spot.normal, distance);
  });
  const middle = moved(point, normal, distance);
  return LocalShape.withCurvature(middle, { ...curvature, greatest, least }, samples, span);
}

/** A shape with x along the feed, y to its left and z along its normal, for searches that ask for many heights. */
export class Relief implements Ground {
  readonly shape: LocalShape;
  private readonly frame: { normal: Vec3; feed: Vec3 };
  /** From x² to y⁴, by rising degree and then by rising power of y. */
  private readonly terms: Float64Array;

  constructor(shape: LocalShape, feed: Vec3) {
    const { point, normal } = shape;
    const left = cross(normal, feed);
    this.shape = shape;
    this.frame = { normal, feed };
    const { along, across, twist } = shape.bendsAlong(feed);
    const restAt = (x: number, y: number) =>
      dot(minus(shape.over(moved(moved(point, feed, x), left, y)).point, point), normal) -
      (along * x * x + across * y * y) / 2 -
      twist * x * y;
    // The cubic terms are odd and the quartic ones even, so five pairs of opposite heights tell them all.
    const partsAt = (x: number, y: number) => {
      const [here, opposite] = [restAt(x, y), restAt(-x, -y)];
      return [(here - opposite) / 2, (here + opposite) / 2];
    };
    const [[xxx, xxxx], [yyy, yyyy]] = [partsAt(1, 0), partsAt(0, 1)];
    const [[oddUp, evenUp], [oddDown, evenDown]] = [partsAt(1, 1), partsAt(1, -1)];
    const [xxy, xyy] = [(oddUp - oddDown) / 2 - yyy, (oddUp + oddDown) / 2 - xxx];
    const [xxyy, skew] = [(evenUp + evenDown) / 2 - xxxx - yyyy, (evenUp - evenDown) / 2];
    const xxxy = (partsAt(2, 1)[1] - 16 * xxxx - 4 * xxyy - yyyy - 2 * skew) / 6;
    const quartic = [xxxx, xxxy, xxyy, skew - xxxy, yyyy];
    this.terms = Float64Array.of(along / 2, twist, across / 2, xxx, xxy, xyy, yyy, ...quartic);
  }

  heightAt(x: number, y: number): number {
    const t = this.terms;
    const squares = t[0] + y * (t[4] + y * t[9]) + x * (t[3] + y * t[8] + x * t[7]);
    return y * y * (t[2] + y * (t[6] + y * t[11])) + x * (y * (t[1] + y * (t[5] + y * t[10])) + x * squares);
  }

  /** A direction of the part's own, as seen here. */
  fromWorld(way: Vec3): Vec3 {
    return inFrame(this.frame, way);
  }

  toWorld(way: Vec3): Vec3 {
    return outOfFrame(this.frame, way);
  }
}
