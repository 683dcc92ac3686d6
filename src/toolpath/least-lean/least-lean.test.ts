import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { samplePatches } from '../../../test/nets.ts';
import { floorAt, wallAt } from '../../../test/orientation.ts';
import { profile, quad, radians, treeOf } from '../../../test/shapes.ts';
import { DEGREE } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { principalOf } from '../../geometry/nurbs/curvature.ts';
import { tessellate } from '../../geometry/nurbs/tessellate.ts';
import { distance } from '../../geometry/polyline.ts';
import { indexMesh } from '../../geometry/tree.ts';
import { orientationOf, poseAt } from '../orient/pose.ts';
import { leastLeanPoses } from '../postures/least-lean.ts';
import { feedAlong } from '../strip/course.ts';
import { stationOn } from '../strip/station.ts';
import { Terrain } from '../strip/terrain.ts';
import { LeanGrid } from './grid.ts';
import { Leaner } from './leaner.ts';
import { circleStrip, forwardStep } from './steps.ts';

const CUTTER = profile('bull:12:0.5');
const briefOn = (tree, rest = {}) => ({
  tree,
  target: tree,
  profile: CUTTER,
  limit: radians(80),
  tolerance: 0.0035,
  settings: {},
  ...rest,
});
const onLevel = (feed, x = 0, travelled = 0) =>
  stationOn(LocalShape.withCurvature([x, 0, 0], principalOf([0, 0, 1], [1, 0, 0], 0, 0, 0)), feed, travelled);

describe('the least lean', () => {
  test('in a trough of radius 20 is asin(5.5 / 19.5), whichever way the feed runs', () => {
    const at = (i, y) => [20 * Math.sin(radians(i / 2)), y, 20 - 20 * Math.cos(radians(i / 2))];
    const strips = Array.from({ length: 200 }, (_, i) => i - 100);
    const tree = treeOf(strips.flatMap((i) => quad(at(i, -50), at(i + 1, -50), at(i + 1, 50), at(i, 50))));
    const leaner = new Leaner(briefOn(tree, { tolerance: 0.0005 }));
    const shape = LocalShape.withCurvature([0, 0, 0], principalOf([0, 0, 1], [1, 0, 0], 1 / 20, 0, 0));
    for (const heading of [0, 30, 60, 90].map(radians)) {
      const { lean, azimuth } = leaner.freeAt(stationOn(shape, [Math.cos(heading), Math.sin(heading), 0]));
      expect(azimuth).toBe(0);
      expect(lean / DEGREE).toBeCloseTo(16.383, 1);
    }
  });

  test('lifts the heel over a step by as much as the closed form says', () => {
    const tree = treeOf([...floorAt(0), ...wallAt(-6, 0, 1)]);
    const { lean } = new Leaner(briefOn(tree)).freeAt(onLevel([1, 0, 0]));
    // The bottom is 0.5 mm under the corner's centre, and the step's edge is 6 behind it and 0.5 above.
    expect(lean).toBeCloseTo(Math.atan2(0.5, 6) + Math.asin(0.5 / Math.hypot(6, 0.5)), 2);
  });

  test('swings aside no further than a wall beside the feed needs', () => {
    const tree = treeOf([...floorAt(0), ...wallAt(3, 0, 5)]);
    const { lean, azimuth } = new Leaner(briefOn(tree, { limit: radians(1) })).freeAt(onLevel([0, 1, 0]));
    // The middle of the flat lies 5.5 mm behind the point, and must be 6 from the wall.
    const needed = Math.asin(3 / 5.5);
    expect(lean).toBeLessThan(radians(1));
    expect(-azimuth).toBeGreaterThan(needed - radians(0.5));
    expect(-azimuth).toBeLessThan(needed + radians(3));
  });

  test('is none in a slot narrower than the cutter, where the posture still gives a pose', () => {
    const leaner = new Leaner(briefOn(treeOf([...floorAt(0), ...wallAt(-2, 0, 40), ...wallAt(2, 0, 40)])));
    expect(leaner.freeAt(onLevel([0, 1, 0]))).toBeUndefined();
    const { tip, axis } = leaner.bestAt(onLevel([0, 1, 0]));
    expect([...tip, ...axis].every(Number.isFinite)).toBe(true);
  });
});

describe('on two ridges', () => {
  const tree = indexMesh(tessellate(samplePatches('ridges'), 0.005));
  const brief = briefOn(tree, { tolerance: 0.02 });
  const terrain = new Terrain(tree, 5.5);
  const stationAt = (x, y, heading = Math.PI / 2, travelled = 0) => {
    const shape = terrain.at(x, y);
    return stationOn(shape, feedAlong(shape, [Math.cos(heading), Math.sin(heading), 0]), travelled);
  };
  const mesh = new AxialDropper(tree, CUTTER);
  const anywhere = fc.tuple(fc.integer({ min: 85, max: 225 }), fc.integer({ min: 35, max: 125 }), fc.nat(11));

  test('a rest is free by the drop kernel, is within the limit, and has no lean to spare in the valley', () => {
    const leaner = new Leaner(brief);
    fc.assert(
      fc.property(anywhere, ([x, y, way]) => {
        const rest = leaner.freeAt(stationAt(x, y, radians(30 * way)));
        expect(mesh.offset(-0.04).isHeldAbove(rest, 0)).toBe(false);
        expect(rest.axis[2]).toBeGreaterThanOrEqual(Math.cos(brief.limit) - 1e-9);
      }),
      { numRuns: 150 },
    );
    const wall = stationAt(158.5, 80);
    const { lean, azimuth } = leaner.freeAt(wall);
    expect([azimuth, lean > radians(40)]).toEqual([0, true]);
    for (let less = 0; less < lean - radians(0.5); less += radians(1))
      expect(leaner.isFree(wall, poseAt(wall, CUTTER, less, 0))).toBe(false);
    expect(mesh.isHeldAbove(poseAt(wall, CUTTER, radians(30), 0), 1)).toBe(true);
  });

  test.each([false, true])('with interpolate %s, a pass up the wall leans in good time', (interpolate) => {
    const stations = Array.from({ length: 80 }, (_, i) => stationAt(158.5, 32 + 1.2 * i, undefined, 1.2 * i));
    const poses = leastLeanPoses({ ...brief, settings: { interpolate } })(stations);
    const leans = poses.map((pose, i) => orientationOf(stations[i], pose).lean / DEGREE);
    expect(Math.max(...leans) - Math.min(...leans)).toBeGreaterThan(30);
    for (let i = 1; i < poses.length; i++) expect(Math.abs(leans[i] - leans[i - 1])).toBeLessThan(9);
    expect(poses.filter((pose) => mesh.offset(-0.04).isHeldAbove(pose, 0))).toEqual([]);
  });

  test('an interpolated lean is the searched one and a degree, whatever was asked before', () => {
    const station = stationAt(96.3, 71.1);
    const blend = new LeanGrid(brief).blendAt(station);
    expect((blend.lean - new Leaner(brief).freeAt(station).lean) / DEGREE).toBeCloseTo(1, 0);
    const other = new LeanGrid(brief, { ...tree });
    other.blendAt(stationAt(98, 73));
    expect(distance(other.blendAt(station).axis, blend.axis)).toBe(0);
  });
});

describe('the closed forms', () => {
  test('a step is the chord that sags by the tolerance', () => {
    expect(50 - Math.sqrt(50 ** 2 - (forwardStep(-1 / 50, 0.1, 24) / 2) ** 2)).toBeCloseTo(0.1, 12);
    expect([forwardStep(0, 0.1, 24), forwardStep(100, 0.1, 24)]).toEqual([24, 0.02]);
  });

  test('a strip is 6.754 mm wide at 5° on a plane, wider in a hollow, and narrower on a hill or when swung', () => {
    const widthAt = (across, azimuth = 0) => circleStrip(CUTTER, { lean: radians(5), azimuth }, across, 0.1);
    expect(widthAt(0)).toBeCloseTo(6.754, 2);
    expect(widthAt(0.01)).toBeGreaterThan(8);
    expect(widthAt(-0.1)).toBeCloseTo(2 * Math.sqrt(0.2 / (0.1 + Math.sin(radians(5)) / 5.5436)), 1);
    expect(widthAt(0, radians(60))).toBeCloseTo(6.754 / 2, 1);
  });
});
