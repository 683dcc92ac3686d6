import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyPath, expectWithin, flatten } from '../../../test/machine/fixtures.ts';
import { Move, ToolpathBuilder } from '../../toolpath/toolpath.ts';
import { arcAt, printArc } from './arcs.ts';
import { gridOf } from './numbers.ts';

const LAX = { radiusSlack: 1, helices: true, chordError: 0 };
const ALLOWED = 0.0023;

/** The arc as a control that blends its two radii would cut it. */
function asCut(from, to, { i, j, turn }, { stepsPerMm }) {
  const [x, y] = [from.x + i, from.y + j];
  const [start, end] = [from, to].map((point) => Math.atan2(point.y - y, point.x - x));
  const [first, last] = [from, to].map((point) => Math.hypot(point.x - x, point.y - y));
  const sweep = (turn * (end - start) + 4 * Math.PI) % (2 * Math.PI);
  const count = Math.ceil(sweep * Math.sqrt(first / stepsPerMm / 0.00016));
  return Array.from({ length: count + 1 }, (_, k) => {
    const [angle, radius] = [start + (turn * sweep * k) / count, first + ((last - first) * k) / count];
    const point = [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
      from.z + ((to.z - from.z) * k) / count,
    ];
    return point.map((steps) => steps / stepsPerMm);
  });
}

test.each([
  [3, 'mm', 0.95],
  [4, 'in', 0.4],
])('with %i decimals in %s, an arc that is kept is within the budget', (digits, units, leastKept) => {
  const grid = gridOf(digits, units);
  let tried = 0;
  let kept = 0;
  const check = (path) =>
    path.turns.forEach((turn, pose) => {
      if (turn === 0) return;
      const ends = [pose - 1, pose].map((i) => [...path.tips.subarray(3 * i, 3 * i + 3)]);
      const [from, to] = ends
        .map((end) => end.map((mm) => Math.round(mm * grid.stepsPerMm)))
        .map(([x, y, z]) => ({ x, y, z }));
      const arc = arcAt(path, pose);
      const printed = printArc(arc, from, to, grid, LAX, ALLOWED);
      const isOrdinary = arc.startRadius > 0.5 && arc.sweep > 0.1;
      if (isOrdinary) tried++;
      if (!printed) return;
      if (isOrdinary) kept++;
      const alone = new ToolpathBuilder()
        .add(Move.cut, ...ends[0])
        .add(Move.cut, ...ends[1], turn, arc.centreX, arc.centreY);
      expectWithin(asCut(from, to, printed, grid), flatten(alone.build()), ALLOWED);
    });
  fc.assert(fc.property(anyPath, check), { numRuns: 400 });
  expect(kept / tried).toBeGreaterThan(leastKept);
});
