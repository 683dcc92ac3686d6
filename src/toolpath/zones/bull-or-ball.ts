import { atan2, DEGREE, length2, TURN, cos, sin } from '../../base/maths.ts';
import { rootBetween } from '../../base/roots.ts';
import { Dropper } from '../../contact/drop.ts';
import type { Vec2 } from '../../geometry/box.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { contactRadius, heightAt, type Profile } from '../../tooling/profile.ts';
import { stripWidth } from '../scallop.ts';

// After Salas Bolaños, "Optimization of Three-Axis Vertical Milling of Sculptured Surfaces".

/**
 * How far the centre of a ball must stand above that of a bull-nose's corner for the two to have the same volume
 * below it. Both have the bull-nose's radius.
 */
export function evenByVolume({ radius, corner, flat }: Profile): number {
  const end = flat * flat * corner + (Math.PI / 2) * flat * corner * corner + (2 / 3) * corner ** 3;
  return ((2 / 3) * radius ** 3 - end) / radius ** 2;
}

/** The same for the area of their sections. */
export const evenBySection = ({ radius, corner, flat }: Profile): number =>
  ((Math.PI / 4) * (radius ** 2 - corner ** 2) - corner * flat) / radius;

/** The slope of the plane on which the ball's centre stands `even` above the corner's, in radians. */
export const removalChangeover = (bull: Profile, even = evenByVolume(bull)): number =>
  Math.PI / 2 - 2 * atan2(even, bull.flat);

/** A corner as large as the ball cuts the same strip on every slope, and that goes to the ball. */
const TIE = 1.001;
const STEEPEST = 85 * DEGREE;

/** The slope across the passes past which the ball cuts the wider strip within a ridge height, in radians. */
export function scallopChangeover(bull: Profile, ball: Profile, ridge: number): number {
  const lead = (angle: number) => stripWidth(bull, ridge, angle) - TIE * stripWidth(ball, ridge, angle);
  if (lead(0) <= 0) return 0;
  return lead(STEEPEST) >= 0 ? STEEPEST : rootBetween(lead, 0, STEEPEST, 1e-5);
}

export const Choice = { bull: 0, ball: 1, neither: 2 } as const;

/** On level ground a flat end can touch a point with its middle, or with any part of its rim. */
const WAYS_ON_THE_LEVEL: readonly Vec2[] = [
  [0, 0],
  ...Array.from({ length: 8 }, (_, i): Vec2 => [cos((TURN * i) / 8), sin((TURN * i) / 8)]),
];

/** Chooses between two upright cutters at points of the part, by dropping both. */
export class BullOrBall {
  private readonly bull: Dropper;
  private readonly ball: Dropper;
  private readonly ridge: number;
  private readonly changeover?: number;

  /** A cutter that stays more than `ridge` above a point does not fit there. */
  constructor(tree: MeshTree, bull: Profile, ball: Profile, ridge: number, by: 'removal' | 'scallop') {
    this.bull = new Dropper(tree, bull);
    this.ball = new Dropper(tree, ball);
    this.ridge = ridge;
    this.changeover = by === 'scallop' ? scallopChangeover(bull, ball, ridge) : undefined;
  }

  /** Of a spot that faces up. */
  at(spot: Spot): number {
    const { bull, ball, changeover } = this;
    const place = this.placeTouching(bull, spot);
    const fitsBall = this.placeTouching(ball, spot) !== undefined;
    if (!place || !fitsBall) return place ? Choice.bull : fitsBall ? Choice.ball : Choice.neither;
    if (changeover !== undefined) return spot.normal[2] > cos(changeover) ? Choice.bull : Choice.ball;
    const [ofBall, ofBull] = [ball, bull].map((each) => each.drop(...place, -Infinity) + each.profile.corner);
    return ofBall - ofBull > evenByVolume(bull.profile) ? Choice.bull : Choice.ball;
  }

  /** Where in plan a cutter's axis is when it touches the spot, if it can. */
  private placeTouching(dropper: Dropper, { point: [x, y, z], normal }: Spot): Vec2 | undefined {
    const sideways = length2(normal[0], normal[1]);
    const reach = contactRadius(dropper.profile, sideways / normal[2]);
    const highest = z - heightAt(dropper.profile, reach) + this.ridge / normal[2];
    const ways = sideways < 1e-6 ? WAYS_ON_THE_LEVEL : [[normal[0] / sideways, normal[1] / sideways]];
    return ways
      .map(([alongX, alongY]): Vec2 => [x + reach * alongX, y + reach * alongY])
      .find((place) => dropper.drop(...place, highest) <= highest);
  }
}
