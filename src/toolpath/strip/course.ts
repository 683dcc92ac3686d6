import { clamp } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { LocalShape, Spot } from '../../geometry/local-shape.ts';
import {
  clippedToAll,
  distance,
  evenlyAlong,
  isClosed,
  joined,
  lastPoint,
  lengthOf,
  nearestOn,
  planDistance,
  pointAt,
  pointCount,
  type Polyline,
} from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { minus, moved, scaled, unit } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import { contactOf } from '../orient/contact.ts';
import type { Guide, Site } from '../site.ts';
import { type Side, type Station, stationOn } from './station.ts';
import { Terrain } from './terrain.ts';

const STATIONS_PER_RADIUS = 5;
/** So that a small ring is still round. */
const LEAST_STATIONS = 24;
/** A place that is nearer than this many radii to the part is on it. */
const ON_PART = 0.002;

/** A place on a pass. Past an edge, its station is the nearest on the part, and its spot lies on the surface carried on. */
export interface Place {
  readonly station: Station;
  readonly spot: Spot & { readonly feed: Vec3 };
  readonly isPast: boolean;
}

/** How far from its contact a cutter lies close to the part. */
export const spanOf = ({ flat, radius }: Profile): number => Math.max(flat, radius / 3);

/** The unit direction over a surface that runs along `way` in plan. An upright wall has none, and takes any. */
export const feedAlong = ({ point, normal }: Spot, [x, y]: Vec3): Vec3 =>
  contactOf(point, normal, [x * normal[2], y * normal[2], -normal[0] * x - normal[1] * y]).feed;

const wayBetween = (from: Vec3, to: Vec3): Vec3 =>
  planDistance(from, to) > 0 ? unit([to[0] - from[0], to[1] - from[1], 0]) : [1, 0, 0];

/** Finds the places along guides, and the shape of the part at each. */
export class Course {
  /** In plan. */
  readonly step: number;
  private readonly site: Site;
  private readonly terrain: Terrain;

  constructor(target: MeshTree, site: Site) {
    this.site = site;
    this.step = site.profile.radius / STATIONS_PER_RADIUS;
    this.terrain = new Terrain(target, spanOf(site.profile));
  }

  /** Unbroken runs of two places or more. */
  placesOn({ points, sides }: Guide): Place[][] {
    return clippedToAll(this.overrun(points), this.site.outlines)
      .flatMap((line) =>
        this.runsUnder(
          evenlyAlong(line, clamp(lengthOf(line) / LEAST_STATIONS, this.step / 8, this.step)),
          sides,
        ),
      )
      .filter((run) => run.length > 1);
  }

  /** The sides of a strip are cut behind its middle, so a guide that ends at an edge goes on past it. */
  private overrun(line: Polyline): Polyline {
    if (isClosed(line)) return line;
    const span = spanOf(this.site.profile);
    const past = (inner: Vec3, end: Vec3) => {
      const point = moved(end, wayBetween(inner, end), span);
      return this.isPast(point, this.terrain.pointAt(point[0], point[1])) ? point : [];
    };
    const last = pointAt(line, pointCount(line) - 2);
    return joined(past(pointAt(line, 1), pointAt(line, 0)), line, past(last, lastPoint(line)));
  }

  private isPast(place: Vec3, ground?: Vec3): boolean {
    // Over coarse facets, the point of the exact surface is a little aside from where the probe came down.
    return (
      !ground || planDistance(place, ground) > ON_PART * this.site.profile.radius + this.site.budget.chord
    );
  }

  private runsUnder(plan: readonly Vec3[], sides: Guide['sides']): Place[][] {
    const runs: Place[][] = [[]];
    let travelled = 0;
    plan.forEach((at, i) => {
      const shape = this.terrain.at(at[0], at[1]);
      if (!shape) return void runs.push([]);
      const run = runs[runs.length - 1];
      const way = wayBetween(plan[i - 1] ?? at, plan[i + 1] ?? at);
      const isPast = this.isPast(at, this.terrain.pointAt(at[0], at[1]));
      const { point, normal } = isPast ? carriedOn(shape, at) : shape;
      const before = run.at(-1)?.spot.point;
      if (before) travelled += Math.max(this.step / 100, Math.min(distance(before, point), 4 * this.step));
      const station = stationOn(shape, feedAlong(shape, way), travelled);
      const back = minus(shape.point, point);
      run.push({
        station: sides ? { ...station, sides: sidesAt(sides, at, way, back) } : station,
        spot: { point, normal, feed: feedAlong({ point, normal }, way) },
        isPast,
      });
    });
    return runs;
  }
}

/** A fit to a sliver of the part can run wild beyond it. Its tangent plane cannot. */
function carriedOn(shape: LocalShape, [x, y]: Vec3): Spot {
  const { point, normal } = shape;
  const away = planDistance(point, [x, y, 0]);
  const onPlane = moved(point, feedAlong(shape, [x - point[0], y - point[1], 0]), away);
  const spot = shape.under(x, y);
  return distance(spot.point, onPlane) < away ? spot : { point: onPlane, normal };
}

/** Past an edge, the sides are moved `back` onto the part with their station. */
function sidesAt(curves: readonly Polyline[], at: Vec3, way: Vec3, back: Vec3): [Side, Side] {
  const [first, second] = curves.map((curve): Side => {
    const { index, point } = nearestOn(curve, at);
    const own = wayBetween(pointAt(curve, index), pointAt(curve, index + 1));
    const forward = scaled(own, own[0] * way[0] + own[1] * way[1] < 0 ? -1 : 1);
    const ahead = (at[0] - point[0]) * forward[0] + (at[1] - point[1]) * forward[1];
    return { point: moved(moved(point, forward, ahead), back, 1), way: forward };
  });
  const [x, y] = minus(second.point, first.point);
  return way[0] * y - way[1] * x >= 0 ? [first, second] : [second, first];
}
