import { InputError } from '../base/errors.ts';
import { brief, cos, DEGREE, sin } from '../base/maths.ts';
import type { Vec2, Vec3 } from '../geometry/box.ts';
import { planDistance } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Cutter } from '../tooling/cutter.ts';
import { profileOf } from '../tooling/profile.ts';
import { STEEP_TILT_LIMIT } from '../toolpath/lean/settings.ts';
import { nearZero, orientationOf } from '../toolpath/orient/pose.ts';
import { POSTURES, type PostureName } from '../toolpath/postures/index.ts';
import type { PoseSettings, Posture } from '../toolpath/postures/posture.ts';
import type { Spacing } from '../toolpath/site.ts';
import { feedAlong, spanOf } from '../toolpath/strip/course.ts';
import { envelopeOf } from '../toolpath/strip/envelope.ts';
import { type Section, sectionOf, stripOf } from '../toolpath/strip/section.ts';
import { stationOn } from '../toolpath/strip/station.ts';
import { Terrain } from '../toolpath/strip/terrain.ts';

export const STRIP_POSTURES = Object.entries<Posture>(POSTURES).flatMap(([name, { rester }]) =>
  rester ? [name] : [],
);

/** The height at which a strip is measured, where no spacing is given. */
const USUAL_RIDGE = 0.01;
const LEAST_RIDGE = 0.001;
const SECTION_POINTS = 81;
/** The part may lift the pose by this much before it is leant clear. */
const SLACK = 0.001;

export interface StripRequest {
  readonly cutter: Cutter;
  readonly posture: PostureName;
  readonly tilt?: PoseSettings;
  readonly spacing?: Spacing;
  readonly at: Vec2;
  /** Of the feed in plan, in degrees from X. */
  readonly angle: number;
}

/** What one pose would leave across its pass, before smoothing and the guard. Angles are degrees. */
export interface StripPrediction {
  readonly at: Vec3;
  /** From the normal to the axis, and from the feed to that lean, anticlockwise. */
  readonly lean: number;
  readonly azimuth: number;
  /** The strip is the width that keeps under this ridge, which a step-over implies. It is 0 if the middle does not. */
  readonly ridge: number;
  readonly width: number;
  readonly ends?: Vec2;
  /** The curvature of the gap across the feed, and its rate. Absent unless the rim touches at the point itself. */
  readonly bend?: number;
  readonly bendRate?: number;
  /** The mesh is too coarse here for its curvature to mean much. */
  readonly isDoubtful: boolean;
  /** Distance to the left of the feed, and material left there. Negative is a gouge. */
  readonly section: readonly Vec2[];
}

const placesAcross = (half: number): number[] =>
  Array.from({ length: SECTION_POINTS }, (_, i) => half * ((2 * i) / (SECTION_POINTS - 1) - 1));

/** A little over the most that is left within half a step-over each way. */
const ridgeAcross = (section: Section, stepover: number): number =>
  Number(brief(Math.max(LEAST_RIDGE, 1.06 * Math.max(...placesAcross(stepover / 2).map(section))), 2));

export function predictStrip(tree: MeshTree, request: StripRequest): StripPrediction {
  const { cutter, posture, tilt: settings = {}, at, angle } = request;
  const { rester, whyUnsuited } = POSTURES[posture] as Posture;
  const profile = profileOf(cutter);
  if (!rester)
    throw new InputError(
      `The posture ${posture} predicts no strip.`,
      `Use one of ${STRIP_POSTURES.join(', ')}.`,
    );
  const unsuited = whyUnsuited?.(profile);
  if (unsuited) throw new InputError(unsuited, 'Use a bull-nose or flat cutter.');
  const terrain = new Terrain(tree, spanOf(profile));
  const shape = terrain.at(...at);
  if (!shape || planDistance(shape.point, [...at, 0]) > profile.radius / 10)
    throw new InputError(
      `There is no surface at X${brief(at[0], 4)} Y${brief(at[1], 4)}.`,
      'Choose a place over the part.',
    );

  const { spacing = { scallop: USUAL_RIDGE } } = request;
  const limit = (settings.limit ?? STEEP_TILT_LIMIT) * DEGREE;
  const station = stationOn(shape, feedAlong(shape, [cos(angle * DEGREE), sin(angle * DEGREE), 0]));
  const [pose] = rester({
    tree,
    target: tree,
    profile,
    limit,
    settings,
    spacing,
    tolerance: SLACK,
  })([station]);
  const orientation = orientationOf(station, pose);
  const section = sectionOf(station, profile, pose);
  const ridge = 'scallop' in spacing ? spacing.scallop : ridgeAcross(section, spacing.stepover);
  const ends = stripOf(section, ridge, profile.radius);
  const half = 1.3 * Math.max(...(ends ?? [profile.flat]).map(Math.abs));
  const isTouching = orientation.lean > 1e-4 && Math.abs(section(0)) < 1e-6;
  const { bend, bendRate } = envelopeOf(station, profile, orientation);
  return {
    at: shape.point,
    lean: orientation.lean / DEGREE,
    azimuth: nearZero(orientation.azimuth) / DEGREE,
    ridge,
    width: ends ? ends[1] - ends[0] : 0,
    ends,
    ...(isTouching && { bend, bendRate }),
    isDoubtful: terrain.isDoubtful(shape),
    section: placesAcross(half).map((left) => [left, section(left)]),
  };
}
