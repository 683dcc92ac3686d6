import { clamp, cos, sin, TURN } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { cross, dot, moved, scaled, unit } from '../../geometry/vector.ts';
import { type Ground, normalOn } from '../snug/relief.ts';

/** A disc that touches the ground at a point of its rim, and leans as little as it may. */
export interface Limit {
  /** Of the lean from the ground's normal there. */
  readonly sine: number;
  readonly axis: Vec3;
  readonly centre: Vec3;
  /** Where else it touches, unless it lies flat. At a hyper-osculating circle this is the first contact again. */
  readonly second?: Vec3;
}

const AROUND = 20;
const STEP = TURN / AROUND;
const angleOf = (i: number) => (i + 0.5) * STEP;
const [COSINES, SINES] = [cos, sin].map((of) =>
  Float64Array.from({ length: AROUND }, (_, i) => of(angleOf(i))),
);
/** The flat is sounded on smaller circles through the contact, at every few angles. */
const INNER = { sizes: [0.4, 0.7], first: 3, every: 3, step: 0.2 };
/** Nearer to the contact than this angle, a point's limit is lost in rounding. */
const NEAREST = 1e-3;
const MOST_SINE = 0.97;
const MOST_STEPS = 12;

/** The top of a function near a guess, by parabolas through ever closer points. */
function peakNear(valueAt: (x: number) => number, guess: number, step: number, rounds: number): number {
  let x = guess;
  for (let round = 0, by = step; round < rounds; round++, by /= 4) {
    const [before, here, after] = [valueAt(x - by), valueAt(x), valueAt(x + by)];
    const bow = 2 * here - before - after;
    if (bow > 0) x += by * clamp((after - before) / (2 * bow), -1, 1);
  }
  return x;
}

/**
 * The two-contact limit of a disc that turns about its rim's tangent. A point that lies a depth above the disc and
 * a distance behind that tangent is cleared when the sine of the lean grows by their ratio, so the limit is where
 * the greatest ratio is zero. Unlike the equations of two contacts, this is well conditioned as they merge.
 */
export class Rim {
  private readonly ground: Ground;
  private readonly radius: number;
  private readonly point: Vec3;
  private readonly normal: Vec3;
  private readonly heading: Vec3;
  private readonly tangent: Vec3;
  /** From the contact towards the centre, at the lean being tried. */
  private inward: Vec3;
  /** The worst point: its angle round the rim from the contact, and the size of its circle as a share of the rim. */
  private angle = 0.5;
  private size = 0.5;

  /** It touches over x, y, and leans towards `way`. */
  constructor(ground: Ground, radius: number, x: number, y: number, way: Vec3) {
    this.ground = ground;
    this.radius = radius;
    this.point = [x, y, ground.heightAt(x, y)];
    this.normal = normalOn(ground, x, y);
    this.inward = this.heading = unit(moved(way, this.normal, -dot(way, this.normal)));
    this.tangent = cross(this.normal, this.heading);
  }

  /** Nothing, if no lean fits the hollow. Each of `rounds` makes it about a hundred times more exact. */
  limit(rounds = 1): Limit | undefined {
    const precision = 1e-3 / 100 ** rounds;
    let [sine, excess, slope] = [0, this.excessAt(0, rounds), -1];
    if (excess <= precision) return this.leant(0);
    for (let step = 0; step < MOST_STEPS && Math.abs(excess) > precision; step++) {
      const next = clamp(sine - excess / slope, 0, MOST_SINE);
      if (next === sine) return undefined;
      const after = this.excessAt(next, rounds);
      [sine, excess, slope] = [next, after, Math.min(-0.1, (after - excess) / (next - sine))];
    }
    const { angle, size, radius } = this;
    const back = moved(this.point, this.inward, size * radius * (1 - cos(angle)));
    return { ...this.leant(sine), second: moved(back, this.tangent, size * radius * sin(angle)) };
  }

  private leant(sine: number): Limit {
    const axis = moved(scaled(this.normal, Math.sqrt(1 - sine * sine)), this.heading, sine);
    return { sine, axis, centre: moved(this.point, this.inward, this.radius) };
  }

  private excessAt(sine: number, rounds: number): number {
    this.inward = moved(scaled(this.normal, sine), this.heading, -Math.sqrt(1 - sine * sine));
    let most = -Infinity;
    const sound = (i: number, size: number) => {
      const ratio = this.ratioAt(COSINES[i], SINES[i], size);
      if (ratio <= most) return;
      most = ratio;
      this.angle = angleOf(i);
      this.size = size;
    };
    for (let i = 0; i < AROUND; i++) sound(i, 1);
    for (const size of INNER.sizes) for (let i = INNER.first; i < AROUND; i += INNER.every) sound(i, size);

    const isInner = this.size < 1;
    const bestAt = (wanted: number) => {
      const isNear = Math.abs(wanted) < NEAREST || Math.abs(wanted - TURN) < NEAREST;
      const [c, s] = isNear ? [cos(NEAREST), sin(NEAREST)] : [cos(wanted), sin(wanted)];
      const along = (size: number) => this.ratioAt(c, s, clamp(size, NEAREST, 1));
      if (isInner) this.size = clamp(peakNear(along, this.size, INNER.step, rounds), INNER.step, 1);
      return along(this.size);
    };
    // A bulge under the flat asks for no lean unless it rises above the contact's tangent plane.
    if (isInner && most < 0 && sine === 0) return most;
    this.angle = peakNear(bestAt, this.angle, isInner ? 2 * STEP : STEP, rounds);
    return Math.max(most, bestAt(this.angle));
  }

  private ratioAt(cosine: number, sine: number, size: number): number {
    const { point, inward, tangent } = this;
    const back = size * this.radius * (1 - cosine);
    const aside = size * this.radius * sine;
    const x = point[0] + back * inward[0] + aside * tangent[0];
    const y = point[1] + back * inward[1] + aside * tangent[1];
    return (this.ground.heightAt(x, y) - point[2] - back * inward[2] - aside * tangent[2]) / back;
  }
}
