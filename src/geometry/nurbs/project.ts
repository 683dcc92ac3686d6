import { clamp } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../box.ts';
import { dot, lengthOf3, minus, moved, scaled } from '../vector.ts';
import { derivativesAt } from './derivatives.ts';
import type { Face } from './face.ts';
import { type Foot, footAt, footFinder, footNear } from './nearest.ts';
import { domainOf, type Patch } from './patch.ts';
import { onto, type Side, sidesOf } from './sides.ts';

/** An edge in space. */
export interface Edge {
  /** Rising parameters from end to end, close enough together to show every bend. */
  readonly stations: readonly number[];
  readonly pointAt: (t: number) => Vec3;
}

/** An edge as a loop runs along it, with the face on the left. */
export interface Trim {
  readonly edge: Edge;
  readonly isReversed: boolean;
}

export interface Closeness {
  /** How closely the loops follow the edges. */
  readonly tolerance: number;
  /** How far apart two things may be that the file means to coincide. */
  readonly slack: number;
  /** An edge further than this from the surface does not belong to it. */
  readonly limit: number;
}

/** Where an edge's stations lie on a surface. Two faces on one edge part by the difference. */
export interface Landing {
  readonly edge: Edge;
  readonly points: readonly Vec3[];
}

export interface Projection {
  readonly face: Face;
  readonly landings: readonly Landing[];
}

/** A trim in u, v, with whether each end is at a pole. */
interface Path {
  readonly uvs: Vec2[];
  readonly poles: readonly boolean[];
  readonly landing: Landing;
}

interface Loop {
  readonly uvs: readonly Vec2[];
  readonly landings: readonly Landing[];
}

const MAX_DEPTH = 12;
/** As a share of the domain. A longer stride may have cut across a pole. */
const LONGEST_STRIDE = 1 / 8;
const MAX_STRIDE_DEPTH = 6;

const between = (a: Vec2, b: Vec2): Vec2 => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const worstOf = (feet: readonly Foot[]) => feet.reduce((worst, foot) => Math.max(worst, foot.distance), 0);

class Projector {
  private readonly patch: Patch;
  private readonly closeness: Closeness;
  private readonly precision: number;
  private readonly sides: Side[];
  private readonly find: (target: Vec3) => Foot;

  constructor(patch: Patch, closeness: Closeness) {
    this.patch = patch;
    this.closeness = closeness;
    this.precision = closeness.tolerance / 1000;
    this.sides = sidesOf(patch, closeness.tolerance, closeness.limit);
    this.find = footFinder(patch, this.precision, closeness.slack);
  }

  /** An edge within `seamReach` of a seam may be taken to lie on either side of it. */
  loopOf(trims: readonly Trim[], seamReach: number): Loop | undefined {
    const paths: Path[] = [];
    for (const trim of trims) {
      const path = this.pathOf(trim, seamReach);
      if (!path) return undefined;
      paths.push(path);
    }
    const isJoined = paths.every((path, i) => this.join(path, paths[(i + 1) % paths.length]));
    const uvs = withoutIdleCorners(paths.flatMap((path) => path.uvs));
    return isJoined && uvs.length >= 3 ? { uvs, landings: paths.map(({ landing }) => landing) } : undefined;
  }

  /** At a pole both ends stay, and the line between them is the singular trim. Elsewhere they become one. */
  private join(before: Path, after: Path): boolean {
    const last = before.uvs.length - 1;
    const [a, b] = [before.uvs[last], after.uvs[0]];
    const { point } = footAt(this.patch, a, [0, 0, 0]);
    // Ends on opposite sides of a seam meet in space, but the line between them goes round the surface.
    const feet = [b, between(a, b)].map((uv) => footAt(this.patch, uv, point));
    if (!(worstOf(feet) <= this.closeness.limit)) return false;
    if (before.poles[1] && after.poles[0]) return true;
    const shared = (way: 0 | 1) =>
      this.sides.find((side) => side.way === way && (side.value === a[way] || side.value === b[way]))
        ?.value ?? (before.uvs[last - 1][way] === a[way] ? a[way] : b[way]);
    before.uvs[last] = after.uvs[0] = [shared(0), shared(1)];
    return true;
  }

  private pathOf({ edge, isReversed }: Trim, seamReach: number): Path | undefined {
    const { tolerance, slack, limit } = this.closeness;
    const targets = edge.stations.map(edge.pointAt);
    const ends = [targets[0], targets[targets.length - 1]];
    const poles = ends.map((end) =>
      this.sides.find(({ pole }) => pole && lengthOf3(minus(pole, end)) <= slack),
    );
    const traced = this.bestTrace({ edge, isReversed }, poles, seamReach);
    const worst = worstOf(traced);
    if (!(worst <= limit)) return undefined;

    // An edge that only approximates a side of the patch stands for that side.
    const reach = worst + Math.min(slack, 3 * worst) + tolerance;
    const liesAlong = (each: Side, { uv }: Foot, target: Vec3) =>
      // The point halfway rules out the far side of a seam.
      [onto(each, uv), between(uv, onto(each, uv))].every(
        (at) => footAt(this.patch, at, target).distance <= reach,
      );
    const side = this.sides.find(
      (each) => !each.pole && traced.every((foot, i) => liesAlong(each, foot, targets[i])),
    );
    const feet = side ? traced.map(({ uv }, i) => footAt(this.patch, onto(side, uv), targets[i])) : traced;
    const landing = { edge, points: feet.map(({ point }) => point) };

    const uvs = [feet[0].uv];
    for (let i = 1; i < feet.length; i++) {
      if (!side) this.refine(edge, edge.stations[i - 1], edge.stations[i], feet[i - 1].uv, feet[i].uv, uvs);
      uvs.push(feet[i].uv);
    }
    // Any value would do along a pole, so the path goes straight in.
    if (poles[0]) uvs[0] = onto(poles[0], uvs[1]);
    if (poles[1]) uvs[uvs.length - 1] = onto(poles[1], uvs[uvs.length - 2]);
    const atPoles = poles.map((pole) => pole !== undefined);
    return isReversed
      ? { uvs: uvs.reverse(), poles: atPoles.reverse(), landing }
      : { uvs, poles: atPoles, landing };
  }

  /** An edge on a seam fits both sides of it. Only one of them has the patch on its left. */
  private bestTrace({ edge, isReversed }: Trim, poles: readonly (Side | undefined)[], reach: number): Foot[] {
    const middle = edge.pointAt(edge.stations[edge.stations.length >> 1]);
    const start = this.find(middle);
    const seam = this.sides.filter(
      (side) =>
        side.isSeam &&
        footAt(this.patch, onto(side, start.uv), middle).distance <= 2 * start.distance + reach,
    );
    if (seam.length === 0) return this.trace(edge, start.uv, poles);
    const traces = seam
      .map((side) => {
        const feet = this.trace(edge, onto(side, start.uv), poles);
        const moves = this.sharesBetween(feet[0].uv, feet[feet.length - 1].uv);
        const advance = moves[1 - side.way] * side.sense * (isReversed ? -1 : 1);
        return { feet, worst: worstOf(feet), isLeft: advance > Math.abs(moves[side.way]) };
      })
      .sort((a, b) => a.worst - b.worst);
    return (traces.find(({ worst, isLeft }) => isLeft && worst <= 2 * traces[0].worst + reach) ?? traces[0])
      .feet;
  }

  /** Works outwards from the middle, because the ends are where seams and poles are met. */
  private trace(edge: Edge, start: Vec2, poles: readonly (Side | undefined)[]): Foot[] {
    const { stations } = edge;
    const feet = new Array<Foot>(stations.length);
    const middle = stations.length >> 1;
    const last = stations.length - 1;
    const land = (i: number, from: number) => {
      const pole = i === 0 ? poles[0] : i === last ? poles[1] : undefined;
      feet[i] = pole
        ? footAt(this.patch, onto(pole, feet[from].uv), edge.pointAt(stations[i]))
        : this.stride(edge, stations[from], stations[i], feet[from].uv);
    };
    feet[middle] = footNear(this.patch, edge.pointAt(stations[middle]), start, this.precision);
    for (let i = middle + 1; i <= last; i++) land(i, i - 1);
    for (let i = middle - 1; i >= 0; i--) land(i, i + 1);
    return feet;
  }

  private stride(edge: Edge, from: number, to: number, seed: Vec2, depth = 0): Foot {
    const foot = footNear(this.patch, edge.pointAt(to), seed, this.precision);
    const share = Math.max(...this.sharesBetween(seed, foot.uv).map(Math.abs));
    if (share <= LONGEST_STRIDE || depth === MAX_STRIDE_DEPTH) return foot;
    const t = (from + to) / 2;
    return this.stride(edge, t, to, this.stride(edge, from, t, seed, depth + 1).uv, depth + 1);
  }

  private sharesBetween(from: Vec2, to: Vec2): Vec2 {
    const [u0, u1, v0, v1] = domainOf(this.patch);
    return [(to[0] - from[0]) / (u1 - u0), (to[1] - from[1]) / (v1 - v0)];
  }

  /** Adds the points between `a` and `b` that keep a straight line in u, v close to the edge. */
  private refine(edge: Edge, from: number, to: number, a: Vec2, b: Vec2, uvs: Vec2[], depth = 0): void {
    if (depth === MAX_DEPTH) return;
    const t = (from + to) / 2;
    const { uv } = footNear(this.patch, edge.pointAt(t), between(a, b), this.precision);
    const { du, dv } = derivativesAt(this.patch, uv[0], uv[1]);
    const inSpace = (end: Vec2) => moved(scaled(du, end[0] - a[0]), dv, end[1] - a[1]);
    const [chord, offset] = [inSpace(b), inSpace(uv)];
    const share = clamp(dot(offset, chord) / dot(chord, chord) || 0, 0, 1);
    if (!(lengthOf3(moved(offset, chord, -share)) > this.closeness.tolerance)) return;
    this.refine(edge, from, t, a, uv, uvs, depth + 1);
    uvs.push(uv);
    this.refine(edge, t, to, uv, b, uvs, depth + 1);
  }
}

/** Drops repeats, and points partway along a line of constant u or v. */
function withoutIdleCorners(loop: readonly Vec2[]): Vec2[] {
  const distinct = loop.filter(([u, v], i) => {
    const next = loop[(i + 1) % loop.length];
    return u !== next[0] || v !== next[1];
  });
  return distinct.filter((uv, i) => {
    const before = distinct[(i || distinct.length) - 1];
    const after = distinct[(i + 1) % distinct.length];
    return ![0, 1].some((way) => before[way] === uv[way] && after[way] === uv[way]);
  });
}

/**
 * The face that loops of edges in space bound on a patch, or nothing if they do not lie on it or do not
 * close. No edge may cross a seam. Trims along a pole have no edge, and are simply left out.
 */
export function projectLoops(
  patch: Patch,
  trimLoops: readonly (readonly Trim[])[],
  closeness: Closeness,
): Projection | undefined {
  const projector = new Projector(patch, closeness);
  const loops: (readonly Vec2[])[] = [];
  const landings: Landing[] = [];
  for (const trims of trimLoops) {
    // Some files follow a seam, or overlap at one, more loosely than their own tolerance.
    const loop = projector.loopOf(trims, closeness.slack) ?? projector.loopOf(trims, closeness.limit);
    if (!loop) return undefined;
    loops.push(loop.uvs);
    landings.push(...loop.landings);
  }
  if (loops.length === 0) return undefined;
  const [u0, u1, v0, v1] = domainOf(patch);
  const isCorner = ([u, v]: Vec2) => (u === u0 || u === u1) && (v === v0 || v === v1);
  const isWhole = loops.length === 1 && loops[0].length === 4 && loops[0].every(isCorner);
  const face = isWhole ? { patch } : { patch, loops: loops.map((loop) => Float64Array.from(loop.flat())) };
  return { face, landings };
}
