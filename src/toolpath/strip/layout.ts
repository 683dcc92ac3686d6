import { DEGREE, length2 } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { Dropper } from '../../contact/drop.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { distance } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { minus, moved, type Pose, scaled, unit } from '../../geometry/vector.ts';
import { axisLeaning } from '../lean/aim.ts';
import { type Layout, SWING_PER_RADIUS } from '../lean/follow.ts';
import { tipReseated } from '../lean/seat.ts';
import { anglesAlong, slewLimited, smoothed } from '../lean/steer.ts';
import type { Guide, Site } from '../site.ts';
import { Course, type Place } from './course.ts';
import { inFrame, outOfFrame } from './frame.ts';
import type { Rester } from './station.ts';

/** Past an edge, a cutter that stays further off than this many ridge heights, or this many radii, cuts nothing. */
const NEAR = { scallops: 1.5, radii: 0.01 };
/** Past an edge, a cutter that is lifted by this many radii has met another face. */
const MET = 0.02;

/** A close-fitting cutter leaves a mark if its turn lags near the pole, so it slows down there instead. */
const TURN_RATE = 120 * DEGREE;
/** A pose that is this many radii from its station comes of a fit that has run wild. */
const WILD = 10;

/** Lays out guides for a posture that works from the shape of the part. */
export class StripLayouts {
  private readonly site: Site;
  private readonly rest: Rester;
  private readonly course: Course;
  private readonly upright: Dropper;
  private readonly mesh: AxialDropper;
  private readonly near: AxialDropper;

  constructor(tree: MeshTree, site: Site, rest: Rester) {
    const { profile, spacing, target = tree } = site;
    this.site = site;
    this.rest = rest;
    this.course = new Course(target, site);
    this.upright = new Dropper(tree, profile);
    this.mesh = new AxialDropper(tree, profile);
    this.near = new AxialDropper(target, profile).offset(
      'scallop' in spacing ? NEAR.scallops * spacing.scallop : NEAR.radii * profile.radius,
    );
  }

  of(guide: Guide): Layout[] {
    return this.course.placesOn(guide).flatMap((places) => {
      const poses = this.evenedOut(places, this.rest(places.map(({ station }) => station)));
      return this.worthCutting(places, poses).map(([start, end]) =>
        this.layOut(places.slice(start, end), poses.slice(start, end)),
      );
    });
  }

  /**
   * Poses are smoothed as the surface sees them, where they change little, so that the part's own curve is not
   * smoothed away. That also carries them out past the edges.
   */
  private evenedOut(places: readonly Place[], wanted: readonly Pose[]): Pose[] {
    const { profile, leaning } = this.site;
    const { corner } = profile;
    const measures = places.map(({ station }, i) => {
      const isSane = distance(wanted[i].tip, station.point) < WILD * profile.radius;
      const { tip, axis } = isSane ? wanted[i] : { tip: station.point, axis: station.normal };
      const centre = minus(moved(tip, axis, corner), station.point);
      return [axis, centre].flatMap((vector) => inFrame(station, vector));
    });
    const travelled = places.map(({ station }) => station.travelled);
    const evened = measures[0].map((_, k) =>
      smoothed(
        measures.map((measure) => measure[k]),
        travelled,
        leaning!.smoothing,
      ),
    );
    return places.map(({ spot }, i) => {
      const [lean, centre] = [0, 3].map((k) =>
        outOfFrame(spot, [evened[k][i], evened[k + 1][i], evened[k + 2][i]]),
      );
      const axis = unit(lean);
      return { tip: moved(moved(spot.point, centre, 1), axis, -corner), axis };
    });
  }

  /** The runs of places that are on the part or still cut its edge, and one more at each end of a run. */
  private worthCutting(places: readonly Place[], poses: readonly Pose[]): [start: number, end: number][] {
    const isFree = places.map(
      ({ isPast }, i) => !isPast || !this.mesh.isHeldAbove(poses[i], MET * this.site.profile.radius),
    );
    const cuts = places.map(({ isPast }, i) => isFree[i] && (!isPast || this.near.isHeldAbove(poses[i], 0)));
    const runs: [number, number][] = [];
    for (let i = 0; i + 1 < places.length; i++) {
      if (!isFree[i] || !isFree[i + 1] || !(cuts[i] || cuts[i + 1])) continue;
      const last = runs.at(-1);
      if (last?.[1] === i + 1) last[1]++;
      else runs.push([i, i + 2]);
    }
    return runs;
  }

  private layOut(places: readonly Place[], poses: readonly Pose[]): Layout {
    const { profile, leaning } = this.site;
    const { rotaries, limit, given } = leaning!;
    const travelled = places.map(({ station }) => station.travelled);
    const axes = steadied(
      poses.map(({ axis }) => axis),
      travelled,
      Math.min(SWING_PER_RADIUS / profile.radius, ((given?.swing ?? Infinity) * DEGREE) / this.course.step),
      limit,
    );
    const grounds = places.map(({ spot }) => spot.point);
    return {
      grounds,
      uprights: grounds.map(([x, y, z]) => this.upright.drop(x, y, z)),
      angles: anglesAlong(rotaries, axes, travelled, TURN_RATE),
      overruns: places.map(({ isPast }) => isPast),
      seat: (i, axis) => tipReseated(profile, places[i].spot, poses[i], axis),
    };
  }
}

/** The axes, within the tilt limit and turning by no more than `rate` for each millimetre. */
function steadied(
  wanted: readonly Vec3[],
  travelled: readonly number[],
  rate: number,
  limit: number,
): Vec3[] {
  const limited = wanted.map(([x, y, z]) => (z > 0 ? [x, y] : scaled([x, y, 0], 1 / (length2(x, y) || 1))));
  const [xs, ys] = [0, 1].map((k) =>
    slewLimited(
      limited.map((axis) => axis[k]),
      travelled,
      rate,
    ),
  );
  return xs.map((x, i) => axisLeaning(x, ys[i], limit));
}
