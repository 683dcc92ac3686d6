import { expect, test } from 'vitest';
import { NOTHING, parseNumbers, toggled } from './picks.ts';

const face = (number) => ({ kind: 'faces', number });
const never = () => false;

test('a second click takes a face out again, and leaves no empty selection in the job', () => {
  const once = toggled({}, 'only', face(4), never);
  expect(once).toEqual({ only: { ...NOTHING, faces: [4] } });
  expect(toggled(once, 'only', face(4), never)).toEqual({});
});

test('avoiding a face stops it being machined', () => {
  expect(toggled({ only: { ...NOTHING, faces: [2, 4] } }, 'avoid', face(4), never)).toEqual({
    only: { ...NOTHING, faces: [2] },
    avoid: { ...NOTHING, faces: [4] },
  });
});

test('a click anywhere in a region takes it out', () => {
  const [a, b, c] = [1, 2, 3].map((triangle) => ({ triangle, crease: 20 }));
  const picks = { only: { ...NOTHING, regions: [a, b] } };
  const target = { kind: 'regions', number: 0, region: c };
  expect(toggled(picks, 'only', target, (region) => region === a).only.regions).toEqual([b]);
  expect(toggled(picks, 'only', target, never).only.regions).toEqual([a, b, c]);
});

test('typed numbers are whole', () => {
  expect(['3, 7 12', '', '1.5', '-1', 'top'].map(parseNumbers)).toEqual([
    [3, 7, 12],
    [],
    undefined,
    undefined,
    undefined,
  ]);
});
