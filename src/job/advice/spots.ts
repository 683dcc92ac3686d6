import { cos, DEGREE } from '../../base/maths.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import { distance, pointAt } from '../../geometry/polyline.ts';
import { dot, lengthOf3, minus, moved } from '../../geometry/vector.ts';
import { facingOf } from '../../simulate/exposure.ts';
import { LEAST_FACING, samplesOf } from '../../simulate/leftover.ts';
import { contactNear } from '../../toolpath/orient/contact.ts';
import { Offset } from '../../toolpath/reach/offset.ts';
import { isWanted, nothingToFinish, type Subject } from './subject.ts';

/** The places at which cutters are tried. */
export interface Spots {
  /** Each stands for the same area. */
  readonly even: readonly Spot[];
  /** In the bottoms of creases, which are too narrow for the even ones to be sure to fall in. */
  readonly creased: readonly Spot[];
  /** One of those that is a sharp inside corner, if any is. */
  readonly corner?: Vec3;
}

const CREASED_SHARE = 0.08;
/** Gentler creases are taken for the facets of a curve. */
const SHARP = cos(25 * DEGREE);
/** A crease is sharp if a ball of this radius is too large for it, and is tried this far from its bottom. */
const FINE = 0.2;
const ASIDE = 0.01;

/** Where the plane of a spot meets the plane that a ball on it runs into, if they meet sharply. */
function creaseBy({ point, normal }: Spot, ball: Offset): Vec3 | undefined {
  const centre = moved(point, normal, ball.radius);
  if (ball.gapAt(centre, (SHARP - 1) * ball.radius) >= (SHARP - 1) * ball.radius) return undefined;
  const { gap, normal: other } = ball.restAt(centre);
  const met = moved(centre, other, -gap - ball.radius);
  const away = moved(other, normal, -dot(other, normal));
  const sine = lengthOf3(away);
  if (sine < 0.1) return undefined;
  return moved(point, away, (ASIDE - dot(minus(point, met), other) / sine) / sine);
}

/** About `count` spots, fewer where a boundary or a depth leaves some out. */
export function spotsOf(subject: Subject, count: number): Spots {
  const { tree, target, settings } = subject;
  const exposure = { box: tree.box, isAllRound: settings.kind === 'five-axis-finish' };
  const isKept = ({ point, normal }: Spot) =>
    isWanted(subject, point) && facingOf(exposure, point, normal) >= LEAST_FACING;
  const sampled = (total: number) => {
    const samples = samplesOf(target, exposure, total);
    return Array.from({ length: samples.length / 6 }, (_, i): Spot => ({
      point: pointAt(samples, 2 * i),
      normal: pointAt(samples, 2 * i + 1),
    })).filter(isKept);
  };
  const first = sampled(count);
  const even =
    first.length > count / 2 ? first : sampled(Math.round(count * Math.min(50, count / (first.length || 1))));
  if (even.length === 0) throw nothingToFinish();

  const wide = (2 * Math.max(...sizeOf(target.box))) / Math.sqrt(count);
  const balls = [wide, Math.sqrt(wide * FINE), FINE].map((radius) => new Offset(tree, radius));
  const stride = (found: readonly Spot[]) => Math.ceil(found.length / (CREASED_SHARE * count));
  const near = even.filter((spot) => creaseBy(spot, balls[0]));
  const creased = near
    .filter((_, i) => i % stride(near) === 0)
    .map((start) =>
      balls.reduce((spot, ball): Spot => {
        const bottom = creaseBy(spot, ball);
        if (!bottom || distance(bottom, spot.point) > 2 * ball.radius) return spot;
        const { point, normal } = contactNear(target, bottom);
        return isKept({ point, normal }) ? { point, normal } : spot;
      }, start),
    );
  return { even, creased, corner: creased.find((spot) => creaseBy(spot, balls[2]))?.point };
}
