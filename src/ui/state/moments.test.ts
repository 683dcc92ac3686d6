import { expect, test } from 'vitest';
import { clock, lineAt, moveAtLine, positionAtTime, timeAt } from './moments.ts';

const motion = { files: Uint8Array.of(0, 0, 0, 0, 1, 1), lines: Uint32Array.of(5, 6, 6, 9, 4, 5) };

test('a line leads to its last move, and a line with none to the move before', () => {
  const moves = [
    [0, 1],
    [0, 6],
    [0, 8],
    [0, 99],
    [1, 4],
    [1, 99],
  ].map(([file, line]) => moveAtLine(motion, { file, line }));
  expect(moves).toEqual([0, 2, 2, 3, 4, 5]);
});

test('part of the way along a move is on that move’s line', () => {
  expect(lineAt(motion, 2.1)).toEqual({ file: 0, line: 9 });
  expect(lineAt(motion, 4)).toEqual({ file: 1, line: 4 });
});

test('time and position convert both ways, past moves that take no time', () => {
  const seconds = Float32Array.of(5, 7, 7, 11);
  expect([0, 6, 7, 8, 99].map((time) => positionAtTime(seconds, time))).toEqual([0, 0.5, 2, 2.25, 3]);
  expect([0.5, 2.25, Infinity].map((position) => timeAt(seconds, position))).toEqual([6, 8, 11]);
});

test('the clock shows hours only when there are some', () => {
  expect([0, 59.6, 3845].map(clock)).toEqual(['0:00', '1:00', '1:04:05']);
});
