import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyAxis, distanceToPose, leaning, leastOver, poseBetween } from '../../test/poses.ts';
import { CUTTERS, facet, greatestOnFacet, point, profile, quad, sheet, treeOf } from '../../test/shapes.ts';
import { moved, unit } from '../geometry/vector.ts';
import { AxialDropper } from './axial.ts';

const PRECISION = 0.001;
const dropperOn = (facets, spec) => new AxialDropper(treeOf(facets), profile(spec));
const gapTo = (spec, pose, triangle) => {
  const solid = profile(spec);
  return -greatestOnFacet(triangle, (at) => -distanceToPose(solid, pose, at), 24);
};
const leastGap = (spec, from, to, triangle) =>
  leastOver((share) => gapTo(spec, poseBetween(from, to, share), triangle), 24);

const anyPose = fc.record({ tip: point(3), axis: anyAxis() });
const anyMove = fc.tuple(anyPose, point(4), point(0.3), fc.nat(5)).map(([from, travel, turn, kind]) => [
  from,
  {
    tip: kind === 0 ? from.tip : moved(from.tip, travel, 1),
    axis: kind === 1 ? from.axis : unit(moved(from.axis, turn, 1)),
  },
]);

describe.each(CUTTERS)('%s', (spec) => {
  test('dropped along any axis, rests on a facet without entering it', () => {
    const property = fc.property(facet(4), anyPose, (triangle, { tip, axis }) => {
      const dropper = dropperOn([triangle], spec);
      const contact = dropper.drop({ tip, axis }, -30);
      const rested = { tip: moved(tip, axis, contact?.lift ?? -30), axis };
      expect(gapTo(spec, rested, triangle)).toBeGreaterThan(-1e-4);
      expect(dropper.isHeldAbove({ tip, axis }, 0)).toBe(contact?.lift > 0);
      if (contact) expect(distanceToPose(profile(spec), rested, contact.point)).toBeCloseTo(0, 5);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('on a turning move, touches a facet once it is shrunk by less than the deepest entry', () => {
    let entries = 0;
    const property = fc.property(facet(5), anyMove, (triangle, [from, to]) => {
      const depth = -leastGap(spec, from, to, triangle);
      const dropper = dropperOn([triangle], spec);
      const touches = (shrink) => dropper.offset(-shrink).touches(from, to, PRECISION);
      const margin = 1.5 * PRECISION;
      if (depth > margin) {
        entries++;
        expect(touches(depth - margin)).toBe(true);
      }
      if (depth + margin < profile(spec).radius) expect(touches(Math.max(0, depth + margin))).toBe(false);
    });
    fc.assert(property, { numRuns: 20 });
    expect(entries).toBeGreaterThan(3);
  });

  test('finds in the tree what it finds facet by facet', () => {
    const hills = sheet((x, y) => 1.5 * Math.sin(x) * Math.cos(y / 2) - 1, 14, 10);
    const whole = dropperOn(hills, spec);
    const singles = hills.map((triangle) => dropperOn([triangle], spec));
    const property = fc.property(anyMove, ([from, to]) => {
      const lift = Math.max(...singles.map((single) => single.drop(from, -30)?.lift ?? -30));
      expect(whole.drop(from, -30)?.lift ?? -30).toBeCloseTo(lift, 8);
      // Raised until the move only just clears, where a node is most easily passed over in error.
      const touchesAt = (dropper, rise, precision) =>
        dropper.touches(
          ...[from, to].map(({ tip, axis }) => ({ tip: moved(tip, [0, 0, 1], rise), axis })),
          precision,
        );
      let [low, high] = [-10, 30];
      while (high - low > 0.001) {
        if (touchesAt(whole, (low + high) / 2, PRECISION)) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      if (from.axis[2] < 0.5) return;
      expect(singles.some((single) => touchesAt(single.offset(-2 * PRECISION), high, PRECISION))).toBe(false);
    });
    fc.assert(property, { numRuns: 12 });
  });
});

describe('between two clear poses', () => {
  const depthOf = (facets, spec, from, to) => {
    const dropper = dropperOn(facets, spec);
    let [low, high] = [0, profile(spec).radius];
    while (high - low > 1e-4) {
      if (dropper.offset(-(low + high) / 2).touches(from, to, PRECISION)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return low;
  };
  const swing = (tip, tilt) => [-tilt, tilt].map((degrees) => ({ tip, axis: leaning(degrees) }));

  test('a blade with no thickness is met by the shank', () => {
    const blade = quad([0, 1.8, 30], [0, 9, 30], [0, 9, 40], [0, 1.8, 40]);
    expect(depthOf(blade, 'ball:4', ...swing([0, 0, 0], 20))).toBeCloseTo(0.2, 2);
  });

  test('a ball that swings about its tip dips into a huge facet', () => {
    const floor = [
      [
        [-1e4, -1e4, 0],
        [1e4, -1e4, 0],
        [0, 1e4, 0],
      ],
    ];
    expect(depthOf(floor, 'ball:4', ...swing([0, 0, 0], 30))).toBeCloseTo(2 - Math.sqrt(3), 2);
  });

  test('a wall along the axis is met on a very long move that barely turns', () => {
    const wall = [
      [
        [0, -50, -50],
        [0, 50, -50],
        [0, 0, 50],
      ],
    ];
    const from = { tip: [-3003, 0, 0], axis: unit([-1e-5, 0, 1]) };
    const to = { tip: [3000, 0, 0], axis: unit([1e-5, 0, 1]) };
    expect(dropperOn(wall, 'flat:1').touches(from, to, PRECISION)).toBe(true);
    expect(dropperOn(wall, 'flat:1').touches(to, from, PRECISION)).toBe(true);
  });
});
