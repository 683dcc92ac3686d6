import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointAt } from '../../../test/nets.ts';
import {
  limitAt,
  matchedInTrough,
  RADIUS,
  rimDepth,
  TROUGH,
  worstRelativeGouge,
} from '../../../test/published/hyper-osculating.ts';
import { profile, radians } from '../../../test/shapes.ts';
import { briefFor, degreesBetween, greatestSwing, stationBent } from '../../../test/snug.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { curvatureAt, turnedOver } from '../../geometry/nurbs/curvature.ts';
import { lengthOf3, UP } from '../../geometry/vector.ts';
import { patchOf } from '../../models/surface/net.ts';
import { osculatingAlong } from './along.ts';
import { hyperOsculatingAt } from './circles.ts';
import { Rim } from './rim.ts';
import { cheapestRoute } from './route.ts';

/** The paper's tilt, which is 90° for an upright cutter. */
const phiOf = ({ sine }) => (Math.acos(sine) * 180) / Math.PI;
const ANGLES = [0, 10, 30, 45, 60, 89, 90, 120, 179];
/** A sphere's cap through the origin, hollow if its radius is positive, and level beyond its equator. */
const sphere = (radius) => ({
  heightAt: (x, y) => radius - Math.sign(radius) * Math.sqrt(Math.max(0, radius * radius - x * x - y * y)),
  depthOf: ([x, y, z]) => Math.hypot(x, y, radius - z) - radius,
});

describe('the two-contact limit', () => {
  test.each(ANGLES)('lays the whole rim on a bowl of radius 20, at %d°', (degrees) => {
    const bowl = sphere(20);
    const limit = limitAt(bowl, degrees);
    expect(phiOf(limit)).toBeCloseTo(75.522, 2);
    expect(rimDepth(bowl.depthOf, limit)).toBeLessThan(1e-6);
    expect(rimDepth((point) => -bowl.depthOf(point), limit)).toBeLessThan(1e-6);
  });

  test.each(ANGLES)('is the same in a trough of radius 20, at %d°', (degrees) => {
    const limit = limitAt(TROUGH, degrees);
    expect(phiOf(limit)).toBeCloseTo(75.522, 2);
    expect(rimDepth(TROUGH.depthOf, limit)).toBeLessThan(1e-6);
  });

  test('has its second contact 7.184 away at 45°, and at the first where it hyper-osculates', () => {
    expect(lengthOf3(limitAt(TROUGH, 45).second)).toBeCloseTo(7.184, 2);
    expect(lengthOf3(limitAt(TROUGH, 0).second)).toBeLessThan(0.05);
  });

  test('avoids the gouge of 0.8005 that matching the curvature makes', () => {
    expect(phiOf(matchedInTrough(45))).toBeCloseTo(82.819, 2);
    expect(rimDepth(TROUGH.depthOf, matchedInTrough(45))).toBeCloseTo(0.8005, 3);
  });

  test('is upright on a hill, and there is none in a bowl that is smaller than the cutter', () => {
    for (const degrees of ANGLES) {
      expect(phiOf(limitAt(sphere(-20), degrees))).toBe(90);
      expect(limitAt(sphere(4), degrees)).toBeUndefined();
    }
  });

  test('rests the flat on a bump that the rim would miss', () => {
    const bump = { heightAt: (x, y) => 0.3 * Math.exp(-((x + 4.5) ** 2 + (y - 0.5) ** 2) / 2) };
    const { axis, centre, second } = new Rim(bump, RADIUS, 0, 0, [1, 0, 0]).limit(4);
    const heights = Array.from({ length: 101 * 101 }, (_, i) => {
      const [x, y] = [-5.5 + (i % 101) / 50, -0.5 + Math.floor(i / 101) / 50];
      return [x, y, bump.heightAt(x, y)].reduce((sum, value, k) => sum + (value - centre[k]) * axis[k], 0);
    });
    expect(Math.max(...heights)).toBeCloseTo(0, 4);
    expect(Math.hypot(second[0] + 4.5, second[1] - 0.5)).toBeLessThan(0.3);
  });

  test('does not gouge a wave anywhere on a pass', () => {
    expect(worstRelativeGouge(2)).toBeLessThan(1e-8);
  });
});

describe('hyper-osculating circles', () => {
  const heightAt = (x, y) => 0.025 * x * x + 0.01 * y * y + (0.002 * x ** 3) / 6;

  /** The surface at the middle of a bicubic patch, whose parameters run along any two directions. */
  function shapeOn(alongU, alongV) {
    const onSurface = (u, v) => {
      const [x, y] = [0, 1].map((k) => (u - 0.5) * alongU[k] + (v - 0.5) * alongV[k]);
      return [x, y, heightAt(x, y)];
    };
    const controlsOf = (at) =>
      [
        [6, 0, 0, 0],
        [-5, 18, -9, 2],
        [2, -9, 18, -5],
        [0, 0, 0, 6],
      ].map((row) => [0, 1, 2].map((k) => row.reduce((sum, by, i) => sum + (by * at(i)[k]) / 6, 0)));
    const columns = [0, 1, 2, 3].map((j) => controlsOf((i) => controlsOf((m) => onSurface(i / 3, m / 3))[j]));
    const patch = patchOf({
      degree: [3, 3],
      points: [0, 1, 2, 3].map((i) => columns.map((each) => each[i])),
    });
    const own = curvatureAt(patch, 0.5, 0.5);
    const samples = Array.from({ length: 25 }, (_, i) => pointAt(patch, (i % 5) / 4, Math.floor(i / 5) / 4));
    return LocalShape.withCurvature([0, 0, 0], own.normal[2] > 0 ? own : turnedOver(own), samples, 5);
  }

  test.each([
    [
      [10, 0],
      [0, 10],
    ],
    [
      [3, 11],
      [9, -4],
    ],
  ])('are at 6.501° and 173.499°, with parameters along %j and %j', (alongU, alongV) => {
    // With the feed along Y, an azimuth is the angle from X to the rim's tangent.
    const circles = hyperOsculatingAt(shapeOn(alongU, alongV), [0, 1, 0], RADIUS, -Math.PI, Math.PI).map(
      ({ lean, azimuth }) => {
        const degrees = (azimuth * 180) / Math.PI;
        const limit = limitAt({ heightAt }, degrees);
        const isSafe = Math.abs(limit.sine - Math.sin(lean)) < 1e-6;
        return { angle: (degrees + 180) % 180, phi: phiOf({ sine: Math.sin(lean) }), isSafe, limit };
      },
    );
    const safe = circles.filter(({ isSafe }) => isSafe).sort((a, b) => a.angle - b.angle);
    expect(safe.map(({ angle }) => angle.toFixed(3))).toEqual(['6.501', '173.499']);
    for (const { phi, limit } of safe) {
      expect(phi).toBeCloseTo(75.636, 2);
      expect(rimDepth(([x, y, z]) => heightAt(x, y) - z, limit)).toBeLessThan(1e-6);
    }
    // Along the gentler principal direction the curvature is at its least, so those circles are inside the part.
    expect(circles.filter(({ isSafe }) => !isSafe).map(({ angle }) => angle.toFixed(3))).toEqual([
      '90.000',
      '90.000',
    ]);
  });

  test('cross a trough squarely, and are not singled out on an umbilic, a plane or a hill', () => {
    const circlesOn = (...bends) =>
      hyperOsculatingAt(stationBent(...bends).shape, [1, 0, 0], RADIUS, -1.5, 1.5);
    const [{ lean, azimuth }, ...others] = circlesOn(0, 1 / 20);
    expect([Math.sin(lean), azimuth, others.length]).toEqual([
      expect.closeTo(0.25, 9),
      expect.closeTo(0, 6),
      0,
    ]);
    expect([circlesOn(0.05, 0.05), circlesOn(0, 0), circlesOn(-0.01, -0.03)]).toEqual([[], [], []]);
  });
});

describe('the route', () => {
  const stepCost = (from, to) =>
    Math.abs(from.angle - to.angle) > 1 ? Infinity : 3 * Math.abs(from.angle - to.angle);
  const totalOf = (route) =>
    route.reduce((sum, node, i) => sum + node.cost + (i > 0 ? stepCost(route[i - 1], node) : 0), 0);

  test('over 6 positions by 5 angles costs what the best of all routes does, and keeps to the limit', () => {
    const layer = fc.array(fc.nat(30), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(fc.array(layer, { minLength: 6, maxLength: 6 }), (costs) => {
        const layers = costs.map((row) => row.map((cost, angle) => ({ cost, angle })));
        const all = layers.reduce(
          (routes, nodes) => routes.flatMap((route) => nodes.map((node) => [...route, node])),
          [[]],
        );
        const least = Math.min(...all.map(totalOf));
        expect(least).toBeLessThan(Infinity);
        expect(totalOf(cheapestRoute(layers, stepCost))).toBe(least);
      }),
      { numRuns: 12, seed: 1 },
    );
  });

  test('starts afresh where no step is allowed', () => {
    const layers = [
      [0, 1],
      [8, 9],
      [7, 11],
    ].map((angles) => angles.map((angle) => ({ angle, cost: 12 - angle })));
    expect(cheapestRoute(layers, stepCost).map(({ angle }) => angle)).toEqual([1, 8, 7]);
  });

  test('keeps to one side while a trough swings across the feed, where single poses change sides', () => {
    const brief = briefFor(profile('flat:10'));
    const stations = Array.from({ length: 21 }, (_, i) => {
      const angle = radians(90 + (i % 2 ? 4 : -4));
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      return { ...stationBent(0.04 * s * s, 0.04 * c * c, -0.04 * c * s), travelled: i };
    });
    const together = osculatingAlong(brief, stations);
    const apart = stations.flatMap((station) => osculatingAlong(brief, [station]));
    expect(greatestSwing(together)).toBeLessThan(greatestSwing(apart) / 2);
    expect(degreesBetween(together[10].axis, UP)).toBeLessThan(12);
  });
});
