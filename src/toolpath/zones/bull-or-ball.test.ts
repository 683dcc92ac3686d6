import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeoverOnPlanes, changeoverOnSphere } from '../../../test/published/zones.ts';
import { profile, rib, treeOf } from '../../../test/shapes.ts';
import { DEGREE } from '../../base/maths.ts';
import { stripWidth } from '../scallop.ts';
import {
  BullOrBall,
  Choice,
  evenBySection,
  evenByVolume,
  removalChangeover,
  scallopChangeover,
} from './bull-or-ball.ts';

const BULL = profile('bull:3.175:0.79375');

test('the choice by material removed flips at the published 35°', () => {
  expect(evenByVolume(BULL)).toBeCloseTo(0.415899, 6);
  expect(removalChangeover(BULL) / DEGREE).toBeCloseTo(34.69, 2);
  expect(changeoverOnPlanes()).toBeCloseTo(34.69, 2);
  expect(Math.abs(changeoverOnSphere() - 34.69)).toBeLessThan(0.5);
});

test('it flips at 21.72° by section, and at 28.98° with a smaller corner', () => {
  expect(removalChangeover(BULL, evenBySection(BULL)) / DEGREE).toBeCloseTo(21.72, 2);
  expect(changeoverOnPlanes('bull:2:0.25')).toBeCloseTo(28.98, 2);
});

test('by ridges, the bull-nose cuts the wider strip below its changeover and the ball above', () => {
  const cases = [
    fc.integer({ min: 2, max: 20 }),
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: 1, max: 20 }),
  ];
  fc.assert(
    fc.property(...cases, (diameter, tenths, steps) => {
      const [bull, ball] = [`bull:${diameter}:${(diameter * tenths) / 10}`, `ball:${diameter}`].map(profile);
      const ridge = 0.002 * steps;
      const angle = scallopChangeover(bull, ball, ridge);
      const lead = (share) => stripWidth(bull, ridge, share * angle) - stripWidth(ball, ridge, share * angle);
      return lead(0.9) > 0 && lead(1.1) < 0;
    }),
    { seed: 4, numRuns: 40 },
  );
});

test('a corner as large as the ball wins only where its flat end helps', () => {
  expect(scallopChangeover(profile('bull:6:1.5'), profile('ball:3'), 0.01) / DEGREE).toBeLessThan(10);
});

test('beside a wall, the bull-nose reaches to its corner radius and nothing reaches nearer', () => {
  const choice = new BullOrBall(treeOf(rib()), profile('bull:4:1'), profile('ball:4'), 0.001, 'scallop');
  const from = (gap) => choice.at({ point: [11.9 - gap, 8, 2], normal: [0, 0, 1] });
  expect([5, 1.1, 0.8].map(from)).toEqual([Choice.bull, Choice.bull, Choice.neither]);
});
