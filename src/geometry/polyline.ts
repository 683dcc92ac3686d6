import { NumberList } from '../base/buffers.ts';
import { clamp, length2, length3 } from '../base/maths.ts';
import type { Vec3 } from './box.ts';
import { contains, crossings, type Polygon } from './polygon.ts';

/** x, y, z for each point. A closed one ends with its first point again. */
export type Polyline = Float64Array;

export const pointCount = (line: Polyline): number => line.length / 3;

export const pointAt = (line: Polyline, index: number): Vec3 => [
  line[3 * index],
  line[3 * index + 1],
  line[3 * index + 2],
];

export const lastPoint = (line: Polyline): Vec3 => pointAt(line, pointCount(line) - 1);

export const mix = (a: Vec3, b: Vec3, share: number): Vec3 => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
  a[2] + share * (b[2] - a[2]),
];

export const distance = (a: Vec3, b: Vec3): number => length3(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
export const planDistance = (a: Vec3, b: Vec3): number => length2(b[0] - a[0], b[1] - a[1]);

export const isClosed = (line: Polyline): boolean =>
  line.length > 6 && distance(pointAt(line, 0), lastPoint(line)) === 0;

export function lengthOf(line: Polyline): number {
  let length = 0;
  for (let i = 3; i < line.length; i += 3) {
    length += length3(line[i] - line[i - 3], line[i + 1] - line[i - 2], line[i + 2] - line[i - 1]);
  }
  return length;
}

export function mapLine(line: Polyline, move: (point: Vec3) => Vec3): Polyline {
  const moved = new Float64Array(line.length);
  for (let i = 0; i < pointCount(line); i++) moved.set(move(pointAt(line, i)), 3 * i);
  return moved;
}

export function reversed(line: Polyline): Polyline {
  const result = new Float64Array(line.length);
  for (let i = 0; i < line.length; i++) result[i] = line[line.length - 3 - i + 2 * (i % 3)];
  return result;
}

export function joined(...lines: ArrayLike<number>[]): Polyline {
  const result = new Float64Array(lines.reduce((sum, line) => sum + line.length, 0));
  let at = 0;
  for (const line of lines) {
    result.set(line, at);
    at += line.length;
  }
  return result;
}

/** The same line with no step longer in plan than `longest`. */
export function divided(line: Polyline, longest: number): Polyline {
  const points = new NumberList(Float64Array, line.length);
  points.push3(line[0], line[1], line[2]);
  for (let i = 1; i < pointCount(line); i++) {
    const a = pointAt(line, i - 1);
    const b = pointAt(line, i);
    const steps = Math.ceil(planDistance(a, b) / longest);
    for (let step = 1; step < steps; step++) points.push3(...mix(a, b, step / steps));
    points.push3(...b);
  }
  return points.toArray();
}

/** Points evenly spaced in plan along a line, its ends among them, no further apart than `longest`. */
export function evenlyAlong(line: Polyline, longest: number): Vec3[] {
  const steps = Array.from({ length: pointCount(line) - 1 }, (_, i) =>
    planDistance(pointAt(line, i), pointAt(line, i + 1)),
  );
  const length = steps.reduce((sum, step) => sum + step, 0);
  const count = Math.max(1, Math.ceil(length / longest));
  let [step, behind] = [0, 0];
  return Array.from({ length: count + 1 }, (_, i) => {
    const wanted = (length * i) / count;
    while (step + 1 < steps.length && behind + steps[step] < wanted) behind += steps[step++];
    return mix(pointAt(line, step), pointAt(line, step + 1), (wanted - behind) / steps[step] || 0);
  });
}

export interface Nearest {
  readonly distance: number;
  /** The step from this point to the next holds the nearest place. */
  readonly index: number;
  readonly point: Vec3;
}

export function nearestOn(line: Polyline, [x, y, z]: Vec3): Nearest {
  let nearestSq = Infinity;
  let index = 0;
  let nearestShare = 0;
  for (let i = 0; i + 3 < line.length; i += 3) {
    const ex = line[i + 3] - line[i];
    const ey = line[i + 4] - line[i + 1];
    const ez = line[i + 5] - line[i + 2];
    const px = x - line[i];
    const py = y - line[i + 1];
    const pz = z - line[i + 2];
    const share = Math.min(
      1,
      Math.max(0, (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0),
    );
    const distanceSq = (px - share * ex) ** 2 + (py - share * ey) ** 2 + (pz - share * ez) ** 2;
    if (distanceSq >= nearestSq) continue;
    nearestSq = distanceSq;
    index = i / 3;
    nearestShare = share;
  }
  const point = mix(pointAt(line, index), pointAt(line, index + 1), nearestShare);
  return { distance: Math.sqrt(nearestSq), index, point };
}

/** A closed line, started at its nearest place to a point. */
export function startedNear(loop: Polyline, near: Vec3): Polyline {
  const { index, point } = nearestOn(loop, near);
  return joined(point, loop.subarray(3 * index + 3), loop.subarray(3, 3 * index + 3), point);
}

/** The unbroken runs of the steps that are kept. A run may pass through a closed line's start. */
export function runsOf(line: Polyline, isKept: (step: number) => boolean): Polyline[] {
  const steps = pointCount(line) - 1;
  const runs: Polyline[] = [];
  let start = 0;
  let keepsFirst = false;
  for (let step = 0; step <= steps; step++) {
    if (step < steps && isKept(step)) continue;
    if (step > start) {
      const run = line.slice(3 * start, 3 * step + 3);
      if (step === steps && keepsFirst && isClosed(line)) runs[0] = joined(run, runs[0].subarray(3));
      else runs.push(run);
      keepsFirst ||= start === 0;
    }
    start = step + 1;
  }
  return runs;
}

/** The parts of a line that lie inside an outline, seen from above. */
export function clipped(line: Polyline, outline: Polygon): Polyline[] {
  const points = new NumberList(Float64Array, line.length);
  points.push3(line[0], line[1], line[2]);
  for (let i = 3; i < line.length; i += 3) {
    for (const share of crossings(outline, line[i - 3], line[i - 2], line[i], line[i + 1])) {
      points.push3(...mix(pointAt(line, i / 3 - 1), pointAt(line, i / 3), share));
    }
    points.push3(line[i], line[i + 1], line[i + 2]);
  }
  const cut = points.toArray();
  return runsOf(cut, (step) =>
    contains(outline, (cut[3 * step] + cut[3 * step + 3]) / 2, (cut[3 * step + 1] + cut[3 * step + 4]) / 2),
  );
}

export const clippedToAll = (line: Polyline, outlines: readonly Polygon[]): Polyline[] =>
  outlines.reduce((lines, outline) => lines.flatMap((piece) => clipped(piece, outline)), [line]);

/** The distance from a point to the straight step from a to b. */
export function distanceToStep(point: Vec3, a: Vec3, b: Vec3): number {
  const ex = b[0] - a[0];
  const ey = b[1] - a[1];
  const ez = b[2] - a[2];
  const px = point[0] - a[0];
  const py = point[1] - a[1];
  const pz = point[2] - a[2];
  const share = clamp((px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0, 0, 1);
  return length3(px - share * ex, py - share * ey, pz - share * ez);
}
