import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  between,
  block,
  coordinate,
  CUTTERS,
  facet,
  greatestOnFacet,
  point,
  profile,
  quad,
  radians,
  sheet,
  treeOf,
} from '../../test/shapes.ts';
import { parseCutter } from '../tooling/cutter.ts';
import { offsetProfile, widenProfile } from '../tooling/profile.ts';
import { Dropper, NO_CONTACT } from './drop.ts';

const dropOn = (facets, spec, x = 0, y = 0) =>
  new Dropper(treeOf(facets), profile(spec)).drop(x, y, -Infinity);
const plane = (degrees) => sheet((x) => x * Math.tan(radians(degrees)), 100, 1);

describe('closed forms', () => {
  // Duvedi's cutter: a disc of radius 6.7 thickened by 6. His heights are of its centre.
  const TORUS = 'bull:25.4:6';

  test('a bull-nose on a 30° plane', () => {
    expect(dropOn(plane(30), TORUS) + 6).toBeCloseTo(10.79645, 5);
  });

  test.each([
    [5, 6],
    [10, 5.010988],
    [12.71, -Infinity],
  ])('a bull-nose on a vertex %f away', (r, centre) => {
    const spike = [
      [
        [r, 0, 0],
        [r, 0, -50],
        [r + 1, 0, -50],
      ],
    ];
    expect(dropOn(spike, TORUS) + 6).toBeCloseTo(centre, 6);
  });

  test.each([
    [0.5, 0, 10.058204],
    [0.5, 3, 9.81354],
    [0.5, 6.7, 8.723121],
    [0.5, 10, 6.49082],
    [2, 10, 16.546648],
  ])('a bull-nose on an edge of slope %f, %f away', (slope, x, centre) => {
    const blade = [
      [
        [x, -40, -40 * slope],
        [x, 40, 40 * slope],
        [x, 40, -200],
      ],
    ];
    expect(dropOn(blade, TORUS) + 6).toBeCloseTo(centre, 5);
  });

  test.each([
    ['ball:5', 2.5, 1.5, 2.886751],
    ['flat:5', 0, 0, 1.443376],
    ['bull:5:1.25', 1.25, 1, 2.165064],
  ])('%s on a box, beside it, and on a 30° plane', (spec, corner, beside, onPlane) => {
    const box = [...block(0, 0, 10, 10, 20), ...sheet(() => 0, 100, 1)];
    expect(dropOn(box, spec, 5, 5)).toBe(20);
    expect(dropOn(box, spec, 12, 5) + corner - 20).toBeCloseTo(beside, 9);
    expect(dropOn(plane(30), spec) + corner).toBeCloseTo(onPlane, 6);
  });

  test('a V rests on its point on a gentle plane and on its shoulder on a steep one', () => {
    expect(dropOn(plane(30), 'cone:6:90')).toBeCloseTo(0, 9);
    expect(dropOn(plane(60), 'cone:6:90')).toBeCloseTo(3 * Math.tan(radians(60)) - 3, 9);
  });

  test('nothing in reach gives the floor and no contact', () => {
    const dropper = new Dropper(treeOf(block(0, 0, 1, 1, 1)), profile('ball:6'));
    expect(dropper.drop(4.001, 0, -7)).toBe(-7);
    expect(dropper.triangle).toBe(NO_CONTACT);
  });
});

/** The underside from the catalogue's dimensions alone, continued past the rim by a steep wall. */
function underside(spec, r) {
  const cutter = parseCutter(spec);
  const radius = cutter.diameter / 2;
  if (r > radius) return underside(spec, radius) + 1e9 * (r - radius);
  const arc = (size, across) => size - Math.sqrt(Math.max(0, size * size - across * across));
  if (cutter.shape === 'flat') return 0;
  if (cutter.shape === 'ball') return arc(radius, r);
  if (cutter.shape === 'bull') return arc(cutter.cornerRadius, Math.max(0, r - radius + cutter.cornerRadius));
  if (cutter.shape === 'cone') return r / Math.tan(radians(cutter.includedAngle / 2));
  const [tip, half] = [cutter.tipRadius, radians(cutter.halfAngle)];
  return r <= tip * Math.cos(half) ? arc(tip, r) : tip - tip / Math.sin(half) + r / Math.tan(half);
}

describe.each([...CUTTERS, 'cone:5:150', 'taper:6:2:45', 'taper:3:1.5:5', 'bull:6:0.1'])('%s', (spec) => {
  test('rests on a triangle where a search over its points does', () => {
    fc.assert(
      fc.property(facet(4), coordinate(1), (corners, offset) => {
        const x = offset + 0.0123;
        const found = greatestOnFacet(corners, (p) => p[2] - underside(spec, Math.hypot(p[0] - x, p[1])));
        const height = dropOn([corners], spec, x);
        if (height === -Infinity) expect(found).toBeLessThan(-50);
        else expect(Math.abs(height - found)).toBeLessThan(1e-5);
      }),
      { numRuns: 25 },
    );
  });

  const hills = sheet((x, y) => 3 * Math.sin(x / 2) * Math.cos(y / 1.3) + (x > 2 ? 4 : 0), 20, 24);
  const variants = [
    profile(spec),
    offsetProfile(profile(spec), -0.6).profile,
    widenProfile(offsetProfile(profile(spec), 0.3).profile, 0.2),
  ];

  test('the tree finds what trying every triangle finds', () => {
    fc.assert(
      fc.property(
        fc.array(facet(8), { maxLength: 4 }),
        fc.array(point(11), { minLength: 12 }),
        (extra, places) => {
          const tree = treeOf([...hills, ...extra]);
          for (const shape of variants) {
            const dropper = new Dropper(tree, shape);
            for (const [x, y] of places) {
              let height = -20;
              for (let t = 0; t < tree.triangles.length / 3; t++)
                height = dropper.dropOnTriangle(t, x, y, height);
              expect(dropper.drop(x, y, -20)).toBeCloseTo(height, 7);
            }
          }
        },
      ),
      { numRuns: 12 },
    );
  });

  test('the lift of a move is the most that any place on it needs', () => {
    const tree = treeOf(hills);
    fc.assert(
      fc.property(point(6), point(2), fc.constantFrom(...variants), (a, step, shape) => {
        const dropper = new Dropper(tree, shape);
        const b = a.map((value, axis) => value + step[axis]);
        const needed = (share) => {
          const [x, y, z] = between(a, b, share);
          return dropper.drop(x, y, z) - z;
        };
        const lift = dropper.lift(...a, ...b);
        const worst = dropper.fraction;
        for (let i = 0; i <= 200; i++) expect(needed(i / 200)).toBeLessThanOrEqual(lift + 1e-6);
        // At a cliff the worst place is the very edge, so look a hair to each side.
        const near = [worst - 1e-9, worst, worst + 1e-9].map(needed);
        expect(Math.max(...near)).toBeGreaterThanOrEqual(lift - 1e-3);
      }),
      { numRuns: 150 },
    );
  });

  test('the gradient at a contact is the slope of the drop heights', () => {
    const dropper = new Dropper(treeOf(sheet((x, y) => -(x * x + 2 * y * y) / 30, 30, 9)), profile(spec));
    fc.assert(
      fc.property(point(7), ([u, v]) => {
        const [x, y] = [u + 0.0371, v + 0.0173];
        const z = dropper.drop(x, y, -Infinity);
        const { gradientX, gradientY } = dropper.contact;
        expect((dropper.drop(x + 1e-7, y, -Infinity) - z) / 1e-7).toBeCloseTo(gradientX, 3);
        expect((dropper.drop(x, y + 1e-7, -Infinity) - z) / 1e-7).toBeCloseTo(gradientY, 3);
      }),
    );
  });
});

test('a long move finds a blade of no thickness between two clear ends', () => {
  const blade = treeOf(quad([37, -1, 0], [37, 1, 0], [37, 1, 5], [37, -1, 5]));
  expect(new Dropper(blade, profile('cone:6:30')).lift(0, 0, 1, 100, 0, 1)).toBeCloseTo(4, 9);
});
