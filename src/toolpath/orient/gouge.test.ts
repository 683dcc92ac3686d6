// The cases of Li, "Process Planning for Five-Axis Milling of Sculptured Surfaces".
import { describe, expect, test } from 'vitest';
import { pointAt, samplePatches } from '../../../test/nets.ts';
import { contactOn, limitsAt, onFloor, surroundingsOf, toolOf } from '../../../test/orientation.ts';
import { distanceToPose, leastOver } from '../../../test/poses.ts';
import { profile, quad, radians } from '../../../test/shapes.ts';
import { DEGREE } from '../../base/maths.ts';
import { ToolGuard } from '../../contact/clearance/guard.ts';
import { curvatureAt } from '../../geometry/nurbs/curvature.ts';
import { tessellate } from '../../geometry/nurbs/tessellate.ts';
import { indexMesh } from '../../geometry/tree.ts';
import { dot } from '../../geometry/vector.ts';
import { contactNear } from './contact.ts';
import { OrientationGauge } from './gauge.ts';
import { correctedLead, safeLeadsAt } from './leads.ts';
import { orientationMapOf } from './map.ts';
import { localBoundOf, poseAt } from './pose.ts';

const TOOL = toolOf('bull:12:0.5');
const CUTTER = profile('bull:12:0.5');

const [patch] = samplePatches('ridges');

const expectWithin = (value, expected, within) =>
  expect(Math.abs(value - expected), `${value}`).toBeLessThan(within);

describe("the thesis's surface", () => {
  test('has the published point and curvatures', () => {
    const point = pointAt(patch, 0.7, 0.3);
    [172.274, 59.9291, 12.6229].forEach((value, k) => expectWithin(point[k], value, 0.001));
    for (const [u, v, least, greatest] of [
      [0, 0, 0.0062103, 0.017957],
      [0.1, 0.1, 0.00063099, 0.041308],
      [0.2, 0.1, -0.0077598, 0.016403],
      [0.4, 0.4, -0.1107, -0.010052],
      [0.7, 0.3, 0.0022648, 0.12482],
    ]) {
      const found = curvatureAt(patch, u, v);
      expectWithin(found.least / least, 1, 0.001);
      expectWithin(found.greatest / greatest, 1, 0.001);
    }
  });

  test('lets the cutter lean from 35.2° to the published 44.76°', () => {
    const part = indexMesh(tessellate([patch], 0.003));
    const surroundings = { part, obstacles: [], margin: 0, tolerance: 0.0065 };
    const { point, curvature } = contactOn(patch, 0.7, 0.3);
    const { greatestDirection } = curvature;
    expectWithin(Math.abs(dot(greatestDirection, [0.9937, -0.01, 0.1115])), 1, 1e-4);
    const feed = greatestDirection.map((value) => value * Math.sign(greatestDirection[0]));
    const contact = contactNear(part, point, { feed });
    const side = radians(40);
    expectWithin(localBoundOf(contact, CUTTER, side) / DEGREE, 18.05, 0.01);

    const guard = new ToolGuard(surroundings, TOOL);
    const ranges = safeLeadsAt(contact, { profile: CUTTER, guard, side }).filter(([low]) => low > 0);
    expect(ranges).toHaveLength(1);
    expectWithin(ranges[0][0] / DEGREE, 35.2, 0.2);
    expectWithin(ranges[0][1] / DEGREE, 44.76, 0.02);

    const rotaries = { about: 'x', tilts: [radians(-80), radians(80)], turns: [radians(-90), radians(90)] };
    const map = orientationMapOf(contact, TOOL, surroundings, rotaries, { step: radians(0.2) });
    const [floor, ceiling, ...others] = limitsAt(map, 40);
    expectWithin(floor.lean, 35.2, 0.2);
    expectWithin(ceiling.lean, 44.76, 0.02);
    expect([floor.cause.kind, ceiling.cause.part, others]).toEqual(['gouge', 'shank', []]);

    const gauge = new OrientationGauge(contact, TOOL, surroundings, rotaries);
    const kinds = [30, 38, 45].map((lean) => gauge.verdictAt(radians(lean), side).cause.kind);
    expect(kinds).toEqual(['gouge', 'free', 'collision']);
    const labels = [17, 19].map((lean) => gauge.verdictAt(radians(lean), side).cause.label);
    expect(labels).toEqual(['The cutter is too blunt for the hollow', 'The cutter digs into the part']);
  });
});

test('in a half-cylinder, the least lean is the same at every azimuth', () => {
  // Along the cylinder the depth grows only as the square of the shortfall, so the strips must be very fine.
  const at = (i, y) => [20 * Math.sin(i / 4000), y, 20 - 20 * Math.cos(i / 4000)];
  const edges = Array.from({ length: 4001 }, (_, i) => i - 2000).map((i) => i * (1 + 2 * (i / 2000) ** 6));
  const strips = edges
    .slice(1)
    .flatMap((to, i) => quad(at(edges[i], -30), at(to, -30), at(to, 30), at(edges[i], 30)));
  const guard = new ToolGuard(surroundingsOf(strips, {}, 0, 1e-6), TOOL);
  const least = Math.asin(5.5 / 19.5) / DEGREE;
  for (const side of [0, 30, 60, 80, 90, 135, 180, 250, 270]) {
    const lean = correctedLead(onFloor(), { profile: CUTTER, guard, side: radians(side) }, radians(15));
    expectWithin(lean / DEGREE, least, 0.02);
  }
  const curvature = { greatest: 1 / 20, least: 0, greatestDirection: [1, 0, 0] };
  expectWithin(localBoundOf({ ...onFloor(), curvature }, CUTTER, radians(90)) / DEGREE, least, 1e-6);
});

test("the true torus cuts a strip at least as wide as the circle model's", () => {
  const [lean, scallop] = [radians(5), 0.1];
  const radius = 5.5 + 0.5 * Math.sin(lean);
  const width = 2 * radius * Math.sqrt(1 - (1 - scallop / (radius * Math.sin(lean))) ** 2);
  expectWithin(width, 6.754, 0.001);
  const pose = poseAt(onFloor(), CUTTER, lean, 0);
  const gapAt = (y) => leastOver((share) => distanceToPose(CUTTER, pose, [1 - 6 * share, y, scallop]));
  expect(gapAt(width / 2)).toBeLessThan(0);
  expect(gapAt(-width / 2)).toBeLessThan(0);
  expect(gapAt(0.55 * width)).toBeGreaterThan(0);
});
