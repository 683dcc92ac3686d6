import { describe, expect, test } from 'vitest';
import { tool } from '../../../test/jobs.ts';
import { cubicNet, netTree, stationOver, troughNet } from '../../../test/troughs.ts';
import { DEGREE } from '../../base/maths.ts';
import { leastBetween } from '../../base/roots.ts';
import { profileOf } from '../../tooling/profile.ts';
import { poseAt } from '../orient/pose.ts';
import { thirdOrderAt } from '../postures/third-order.ts';
import { envelopeOf, matchingLean } from './envelope.ts';
import { sectionOf, stripOf } from './section.ts';

const [torus, flat] = ['bull:16:3', 'flat:10'].map((spec) => profileOf(tool(spec).cutter));
const sectionAt = (station, profile, { lean, azimuth }) =>
  sectionOf(station, profile, poseAt(station, profile, lean, azimuth));
function widthOf(section, profile) {
  const [right, left] = stripOf(section, 0.01, profile.radius);
  return left - right;
}

describe('on a plane, leaning 10°', () => {
  const station = stationOver(netTree(cubicNet(0, 0)), 0, 0);
  const leaning = (degrees) => ({ lean: 10 * DEGREE, azimuth: degrees * DEGREE });

  test.each([
    [0, 0.031453, 90, 1.59],
    [30, 0.040658, 116.88, 1.4],
    [60, 0.098054, 140.72, 0.91],
  ])('a torus swung %i° sweeps a curvature of %f', (degrees, bend, characteristic, width) => {
    const envelope = envelopeOf(station, torus, leaning(degrees));
    expect(envelope.bend).toBeCloseTo(bend, 6);
    expect(envelope.characteristic / DEGREE).toBeCloseTo(characteristic, 2);
    expect(Math.abs(widthOf(sectionAt(station, torus, leaning(degrees)), torus) / width - 1)).toBeLessThan(
      0.02,
    );
  });

  test.each([
    [0, 0.03473],
    [30, 0.046306],
  ])('a flat cutter swung %i° sweeps %f', (degrees, bend) => {
    expect(envelopeOf(station, flat, leaning(degrees)).bend).toBeCloseTo(bend, 6);
  });
});

test('in a round trough the cutter leans straight ahead, and matches to the third order', () => {
  const station = stationOver(netTree(troughNet(50)), 0, 0);
  const found = thirdOrderAt(station, torus);
  const { bend, bendRate } = envelopeOf(station, torus, found);
  expect(found.azimuth / DEGREE).toBeCloseTo(0, 3);
  expect(found.lean).toBeCloseTo(Math.asin(5 / 47), 8);
  expect([bend, bendRate]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 8)]);
});

describe('in a trough that tightens to one side', () => {
  const station = stationOver(netTree(cubicNet(0.01, 1 / 6000)), 0, 0);

  test('matching curvature alone digs in on that side', () => {
    const matched = { lean: matchingLean(station, torus, 0), azimuth: 0 };
    const section = sectionAt(station, torus, matched);
    const deepest = leastBetween(section, 0.5, 2.5, 1e-4);
    expect(envelopeOf(station, torus, matched).bendRate).toBeCloseTo(-0.001, 7);
    expect([-1, 1, deepest].map((left) => 1000 * section(left))).toEqual(
      [0.25, -0.08, -0.13].map((gap) => expect.closeTo(gap, 2)),
    );
    expect(deepest).toBeCloseTo(1.45, 1);
    expect(widthOf(section, torus)).toBeCloseTo(6.44, 1);
  });

  test('the third-order pose swings towards it, and leaves both sides alike', () => {
    const found = thirdOrderAt(station, torus);
    const section = sectionAt(station, torus, found);
    expect([found.azimuth / DEGREE, found.lean / DEGREE]).toEqual([
      expect.closeTo(5.394, 2),
      expect.closeTo(6.053, 2),
    ]);
    expect([-1, 1].map((left) => 1000 * section(left))).toEqual(
      [0.085, 0.093].map((gap) => expect.closeTo(gap, 2)),
    );
    for (let left = -4; left <= 4; left += 0.25) expect(section(left)).toBeGreaterThan(-1e-8);
    expect(widthOf(section, torus)).toBeCloseTo(6.28, 1);
  });

  test('under a flat cutter, twice the distance leaves sixteen times the gap', () => {
    const found = thirdOrderAt(station, flat);
    const section = sectionAt(station, flat, found);
    expect([found.azimuth / DEGREE, found.lean / DEGREE]).toEqual([
      expect.closeTo(4.771, 2),
      expect.closeTo(5.699, 2),
    ]);
    expect((section(0.8) + section(-0.8)) / (section(0.4) + section(-0.4))).toBeCloseTo(16, 0);
  });
});
