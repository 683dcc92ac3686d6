import fc from 'fast-check';
import { expect, test } from 'vitest';
import { along, movesOf } from '../../test/jobs.ts';
import { coordinate } from '../../test/shapes.ts';
import { nearestOn } from '../geometry/polyline.ts';
import { addFitted } from './fit.ts';
import { Move, ToolpathBuilder } from './toolpath.ts';

function fitted(points, tolerance) {
  const path = new ToolpathBuilder().add(Move.rapid, ...points[0]);
  addFitted(path, Move.cut, Float64Array.from(points.flat()), tolerance);
  return movesOf(path.build()).slice(1);
}
const curve = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));

test('a straight run becomes one move, and a corner is kept', () => {
  const moves = fitted(
    [...curve(50, (t) => [9 * t, 0, t]), ...curve(50, (t) => [9, 9 * t, 1]).slice(1)],
    0.002,
  );
  expect(moves.map(({ to, turn }) => [...to, turn])).toEqual([
    [9, 0, 1, 0],
    [9, 9, 1, 0],
  ]);
});

test.each([1, -1])('most of a helix turning %i becomes two arcs about its axis', (turn) => {
  const moves = fitted(
    curve(400, (t) => [2 + 5 * Math.cos(6 * t), 3 + turn * 5 * Math.sin(6 * t), -t]),
    0.002,
  );
  expect(moves.map((move) => [move.turn, ...move.centre])).toEqual(
    Array(2).fill([turn, expect.closeTo(2, 6), expect.closeTo(3, 6)]),
  );
});

test('the corners of a polygon are not taken for a circle', () => {
  const moves = fitted(
    curve(12, (t) => [5 * Math.cos(6 * t), 5 * Math.sin(6 * t), 0]),
    0.002,
  );
  expect(moves.map(({ turn }) => turn)).toEqual(Array(12).fill(0));
});

test('no fitted move strays from the line by more than the tolerance', () => {
  fc.assert(
    fc.property(coordinate(1), coordinate(1), coordinate(0.5), (a, b, c) => {
      const points = curve(300, (t) => [
        (4 + a * t) * Math.cos(7 * t),
        (4 + b * t * t) * Math.sin(7 * t),
        c * Math.sin(5 * t),
      ]);
      const line = Float64Array.from(points.flat());
      const moves = fitted(points, 0.005);
      const strays = moves.flatMap((move) =>
        curve(8, (share) => nearestOn(line, along(move, share)).distance),
      );
      expect(Math.max(...strays)).toBeLessThanOrEqual(0.005);
      expect(moves.length).toBeLessThan(120);
      expect(moves.at(-1).to).toEqual(points.at(-1));
    }),
    { numRuns: 30 },
  );
});
