import fc from 'fast-check';
import { expect } from 'vitest';
import { postProgram } from '../../src/machine/post.ts';
import { machineSchema } from '../../src/machine/settings.ts';
import { Move, ToolpathBuilder } from '../../src/toolpath/toolpath.ts';

export const FEEDS = { cut: 1200, plunge: 400, spindle: 16000 };
export const SAFE_Z = 30;

export const section = (path, changes = {}) => ({
  label: 'Finish',
  toolNumber: 1,
  cutter: { shape: 'ball', diameter: 6 },
  feeds: FEEDS,
  path,
  ...changes,
});

export const post = (sections, { tolerance = 0.01, name = 'part', notes = [], ...machine } = {}) =>
  postProgram(sections, { name, notes, tolerance, machine: machineSchema.parse(machine) });

/** A plunge, a slope, a quarter turn, half a turn of helix, and a low diagonal rapid. */
export const samplePath = (safeZ = SAFE_Z) =>
  new ToolpathBuilder()
    .add(Move.rapid, 1, 2, safeZ)
    .add(Move.rapid, 1, 2, 1)
    .add(Move.entry, 1, 2, -0.0001)
    .add(Move.cut, 10, 2, -1)
    .add(Move.cut, 12, 4, -1, 1, 10, 4)
    .add(Move.entry, 16, 4, -2, -1, 14, 4)
    .add(Move.rapid, 16, 4, 1)
    .add(Move.rapid, 20, 9, 1)
    .add(Move.rapid, 20, 9, safeZ)
    .build();

// Whole numbers scaled by an awkward factor spread evenly, where fc.double crowds around zero.
export const real = (min, max) =>
  fc.integer({ min: 0, max: 999_983 }).map((n) => min + ((max - min) * n) / 999_983);
const size = (least, most) => real(Math.log(least), Math.log(most)).map(Math.exp);

const step = fc.record({
  isArc: fc.boolean(),
  heading: real(0, 2 * Math.PI),
  length: size(0.0002, 20),
  rise: fc.oneof(fc.constant(0), real(-2, 2), real(-0.002, 0.002)),
  radius: size(0.005, 40),
  sweep: fc.oneof(size(0.00001, Math.PI), real(0.1, Math.PI), fc.constant(Math.PI)),
  turn: fc.constantFrom(1, -1),
});

/** Lines, arcs and helices of every size from below a printed digit upwards. */
export const anyPath = fc
  .tuple(real(-300, 300), real(-300, 300), fc.array(step, { minLength: 1, maxLength: 6 }))
  .map(([x, y, steps]) => {
    let z = 0;
    const path = new ToolpathBuilder().add(Move.rapid, x, y, SAFE_Z).add(Move.entry, x, y, z);
    for (const { isArc, heading, length, rise, radius, sweep, turn } of steps) {
      z += rise;
      if (isArc) {
        const [centreX, centreY] = [x - radius * Math.cos(heading), y - radius * Math.sin(heading)];
        x = centreX + radius * Math.cos(heading + turn * sweep);
        y = centreY + radius * Math.sin(heading + turn * sweep);
        path.add(Move.cut, x, y, z, turn, centreX, centreY);
      } else {
        x += length * Math.cos(heading);
        y += length * Math.sin(heading);
        path.add(Move.cut, x, y, z);
      }
    }
    return path.add(Move.rapid, x, y, SAFE_Z).build();
  });

export const pointsOf = ({ tips }) =>
  Array.from({ length: tips.length / 3 }, (_, i) => [...tips.subarray(3 * i, 3 * i + 3)]);

/** A toolpath as a polyline within 0.00002 mm of it. */
export function flatten(path) {
  const poses = pointsOf(path);
  return poses.flatMap((end, i) => {
    const turn = path.turns[i];
    if (turn === 0) return [end];
    const [x, y] = path.centres.subarray(2 * i);
    const start = poses[i - 1];
    const [from, to] = [start, end].map((point) => Math.atan2(point[1] - y, point[0] - x));
    const sweep = (turn * (to - from) + 4 * Math.PI) % (2 * Math.PI);
    const radius = Math.hypot(start[0] - x, start[1] - y);
    const count = Math.max(1, Math.ceil(sweep * Math.sqrt(radius / 0.00016)));
    return Array.from({ length: count }, (_, k) => {
      const share = (k + 1) / count;
      const angle = from + turn * sweep * share;
      return [
        x + radius * Math.cos(angle),
        y + radius * Math.sin(angle),
        start[2] + (end[2] - start[2]) * share,
      ];
    });
  });
}

function distanceSq(p, a, b) {
  const [dx, dy, dz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [px, py, pz] = [p[0] - a[0], p[1] - a[1], p[2] - a[2]];
  const t = Math.min(1, Math.max(0, (px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz || 1)));
  return (px - t * dx) ** 2 + (py - t * dy) ** 2 + (pz - t * dz) ** 2;
}

function farthestFrom(points, line, limit) {
  let worst = 0;
  let hint = 0;
  for (const point of points) {
    let nearest = Infinity;
    // The search starts where the last one ended, and stops at any segment within the limit.
    for (let tried = 0, first = hint; tried < line.length - 1 && nearest > limit * limit; tried++) {
      const i = (first + tried) % (line.length - 1);
      const distance = distanceSq(point, line[i], line[i + 1]);
      if (distance < nearest) [nearest, hint] = [distance, i];
    }
    worst = Math.max(worst, nearest);
  }
  return Math.sqrt(worst);
}

/** Checks that the corners of each polyline lie within `limit` of the other. */
export function expectWithin(a, b, limit) {
  expect(Math.max(farthestFrom(a, b, limit), farthestFrom(b, a, limit))).toBeLessThanOrEqual(limit);
}
