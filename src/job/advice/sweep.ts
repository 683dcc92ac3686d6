import { cos, DEGREE, length2, sin } from '../../base/maths.ts';
import { defineTask } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { rectangleOf } from '../../geometry/polygon.ts';
import { distance, planDistance } from '../../geometry/polyline.ts';
import { cross, dot, moved, scaled, UP } from '../../geometry/vector.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import { Leaner } from '../../toolpath/least-lean/leaner.ts';
import type { Rest } from '../../toolpath/least-lean/search.ts';
import { circleStrip, forwardStep } from '../../toolpath/least-lean/steps.ts';
import { feedAlong, spanOf } from '../../toolpath/strip/course.ts';
import { type Station, stationOn } from '../../toolpath/strip/station.ts';
import { Terrain } from '../../toolpath/strip/terrain.ts';
import { budgetOf } from '../../toolpath/tolerance.ts';
import { isWanted, type Subject } from './subject.ts';

/** What a raster at one angle would be like. Lengths are millimetres. */
export interface Direction {
  /** In degrees. 0 runs along X. */
  readonly angle: number;
  /** The mean and the worst change of the axis, in radians for each millimetre. 0 for an upright cutter. */
  readonly rate: number;
  readonly worstRate: number;
  /** Of the passes, without what links them. */
  readonly length: number;
  readonly passes: number;
  /** The means along a pass and between passes. */
  readonly step: number;
  readonly stepover: number;
}

export interface Sweeping {
  readonly subject: Subject;
  readonly leans: boolean;
  /** How many trial passes there are, and how many stations on each. */
  readonly lines: number;
}

/** The longest step, in radii, where the part is flat. */
const LONGEST_STEP = 4;

/** Measures sparse trial passes. */
class Sweeper {
  private readonly subject: Subject;
  private readonly profile: Profile;
  private readonly terrain: Terrain;
  private readonly leaner?: Leaner;

  constructor({ subject, leans }: Sweeping) {
    const { tree, target, settings, limit, tolerance } = (this.subject = subject);
    const profile = (this.profile = profileOf(settings.tool.cutter));
    this.terrain = new Terrain(target, spanOf(profile));
    if (leans) this.leaner = new Leaner({ tree, profile, limit, tolerance: budgetOf(tolerance).chord });
  }

  /** `pitch` is the distance in plan from each place to the next. */
  measure(places: readonly Vec3[], way: Vec3, pitch: number) {
    const { profile, subject } = this;
    const line = { length: 0, points: 0, stepover: Infinity, rates: [] as number[] };
    const aside = cross(UP, way);
    let before: { station: Station; rest?: Rest } | undefined;
    for (const place of places) {
      const station = this.stationAt(place, way, pitch / 8);
      const rest = station && this.leaner?.bestAt(station, before?.rest?.axis);
      if (rest && before?.rest)
        line.rates.push(
          distance(rest.axis, before.rest.axis) /
            Math.max(pitch, distance(station.point, before.station.point)),
        );
      before = station && { station, rest };
      if (!station) continue;
      const { shape, normal, feed } = station;
      const bends = shape.bendsAlong(feed);
      const length = pitch / Math.max(0.1, length2(feed[0], feed[1]));
      // The share of the part's normal that lies in the plane of the pass, and of a strip's width that shows in plan.
      const squareness = Math.max(1e-3, Math.abs(dot(cross(normal, feed), aside)));
      line.length += length;
      line.points +=
        length / forwardStep(bends.along / squareness, subject.tolerance, LONGEST_STEP * profile.radius);
      // An upright raster is spaced by other means, so here its passes only count alike.
      const stepover = rest ? squareness * this.stripOf(rest, bends.across) : profile.radius;
      line.stepover = Math.min(line.stepover, stepover);
    }
    return line;
  }

  private stationAt(place: Vec3, way: Vec3, within: number): Station | undefined {
    const shape = this.terrain.at(place[0], place[1]);
    const isOn = shape && planDistance(shape.point, place) < within && isWanted(this.subject, shape.point);
    return isOn && shape.normal[2] > 0 ? stationOn(shape, feedAlong(shape, way)) : undefined;
  }

  /** The circle is edge on to a sideways lean, but the corner still cuts. */
  private stripOf(rest: Rest, across: number): number {
    const { profile, subject } = this;
    const corner = Math.max(profile.corner, profile.radius / 20);
    return Math.max(circleStrip(profile, rest, across, subject.ridge), Math.sqrt(8 * corner * subject.ridge));
  }
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** A pass is as far from the next as its narrowest strip allows. Passes go back and forth, as in a real cut. */
export const sweepTask = defineTask(
  'direction',
  (sweeping: Sweeping, angle: number): Direction | undefined => {
    const { subject, lines: count } = sweeping;
    const sweeper = new Sweeper(sweeping);
    const way: Vec3 = [cos(angle * DEGREE), sin(angle * DEGREE), 0];
    const aside = cross(UP, way);
    const corners = subject.boundary ?? rectangleOf(subject.target.box);
    const [alongs, acrosses] = [way, aside].map((axis) => {
      const ends = corners.map(([x, y]) => dot([x, y, 0], axis));
      const [from, pitch] = [Math.min(...ends), (Math.max(...ends) - Math.min(...ends)) / count];
      return { pitch, stops: Array.from({ length: count }, (_, i) => from + (i + 0.5) * pitch) };
    });
    const lines = acrosses.stops
      .map((across, i) => {
        const places = alongs.stops.map((along) => moved(scaled(way, along), aside, across));
        return i % 2
          ? sweeper.measure(places.reverse(), scaled(way, -1), alongs.pitch)
          : sweeper.measure(places, way, alongs.pitch);
      })
      .filter(({ stepover }) => stepover < Infinity);
    if (lines.length === 0) return undefined;
    const total = (of: (line: (typeof lines)[number]) => number) =>
      sum(lines.map((line) => (of(line) * acrosses.pitch) / line.stepover));
    const [passes, length] = [total(() => 1), total((line) => line.length)];
    const rates = lines.flatMap((line) => line.rates);
    return {
      angle,
      rate: sum(rates) / (rates.length || 1),
      worstRate: Math.max(0, ...rates),
      length,
      passes: Math.ceil(passes),
      step: length / total((line) => line.points),
      stepover: (lines.length * acrosses.pitch) / passes,
    };
  },
);
