import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areaOf, circle, plane, rectangle } from '../../../test/faces.ts';
import { across, anyPatch, band, pointAt, sphere } from '../../../test/nets.ts';
import { facetNormal, triangleCount } from '../mesh.ts';
import { contains } from '../polygon.ts';
import { cross, dot, lengthOf3, minus, moved } from '../vector.ts';
import { domainOf } from './patch.ts';
import { tessellateFaces } from './tessellate-faces.ts';

const pairs = (loop) => Array.from({ length: loop.length / 2 }, (_, i) => [loop[2 * i], loop[2 * i + 1]]);
const cornersOf = ({ positions, triangles }, t) =>
  [0, 1, 2].map((k) => [...positions.subarray(3 * triangles[3 * t + k], 3 * triangles[3 * t + k] + 3)]);
const uvsOf = ({ exact }, t) => pairs(exact.uvs.subarray(6 * t, 6 * t + 6));

function distanceToTriangle(point, corners) {
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  let isOver = lengthOf3(normal) > 1e-12;
  let nearest = Infinity;
  corners.forEach((from, k) => {
    const [edge, offset] = [minus(corners[(k + 1) % 3], from), minus(point, from)];
    const share = Math.min(1, Math.max(0, dot(offset, edge) / dot(edge, edge) || 0));
    nearest = Math.min(nearest, lengthOf3(moved(offset, edge, -share)));
    isOver &&= dot(cross(edge, offset), normal) >= 0;
  });
  return isOver ? Math.abs(dot(minus(point, corners[0]), normal)) / lengthOf3(normal) : nearest;
}

/** Checks the stated errors on a lattice over each piece. A point that drifts past an edge is the neighbour's. */
function expectErrorsHold(mesh, steps = 7) {
  const { patches, faces, errors, error } = mesh.exact;
  let worst = 0;
  for (let t = 0; t < triangleCount(mesh); t++) {
    const [corners, [a, b, c]] = [cornersOf(mesh, t), uvsOf(mesh, t)];
    for (let i = 0; i <= steps; i++) {
      for (let j = 0; i + j <= steps; j++) {
        const [u, v] = [0, 1].map((k) => a[k] + ((b[k] - a[k]) * i + (c[k] - a[k]) * j) / steps);
        const point = pointAt(patches[faces[t]], u, v);
        let excess = distanceToTriangle(point, corners) - errors[t];
        for (
          let other = Math.max(0, t - 1);
          excess > 1e-9 && other <= Math.min(t + 1, errors.length - 1);
          other++
        ) {
          excess = Math.min(excess, distanceToTriangle(point, cornersOf(mesh, other)) - error);
        }
        worst = Math.max(worst, excess);
      }
    }
  }
  expect(worst).toBeLessThan(1e-9);
}

/** Every point of a lattice is under one triangle if it is inside the loops, and under none otherwise. */
function expectCovers(mesh, { patch, loops }) {
  const outlines = loops.map(pairs);
  const pieces = Array.from({ length: triangleCount(mesh) }, (_, t) => uvsOf(mesh, t));
  for (let k = 1; k <= 150; k++) {
    const [u, v] = across(patch, (k * Math.SQRT2) % 1, (k * Math.PI) % 1);
    const inside = outlines.filter((outline) => contains(outline, u, v)).length % 2;
    expect(pieces.filter((piece) => contains(piece, u, v)).length).toBe(inside);
  }
}

describe('a plane', () => {
  const square = plane(100);

  test('with holes has the right area, faces up, and has error only on its round trims', () => {
    const loops = [rectangle(0.1, 0.1, 0.9, 0.9), circle(0.3, 0.5, 0.1), rectangle(0.6, 0.4, 0.8, 0.6)];
    const mesh = tessellateFaces([{ patch: square, loops }], 0.01);
    expect(mesh.failed).toEqual([]);
    expect(Math.abs(areaOf(mesh) - (6400 - 100 * Math.PI - 400))).toBeLessThan(0.1);
    expect(triangleCount(mesh)).toBeLessThan(300);
    const normal = new Float64Array(3);
    for (let t = 0; t < triangleCount(mesh); t++) {
      facetNormal(mesh, t, normal);
      expect(normal[2]).toBeCloseTo(1, 9);
      const onRim = cornersOf(mesh, t).filter(([x, y]) => Math.abs(Math.hypot(x - 30, y - 50) - 10) < 1e-6);
      if (onRim.length < 2) expect(mesh.exact.errors[t]).toBe(0);
      else {
        const sagitta = 10 - Math.sqrt(100 - lengthOf3(minus(onRim[0], onRim[1])) ** 2 / 4);
        expect(mesh.exact.errors[t]).toBeGreaterThan(0.99 * sagitta);
      }
    }
    expect(mesh.exact.error).toBeLessThanOrEqual(0.01);
  });

  test('trimmed to a rectangle is two triangles', () => {
    const mesh = tessellateFaces([{ patch: square, loops: [rectangle(0.2, 0.2, 0.7, 0.5)] }], 0.001);
    expect([triangleCount(mesh), mesh.exact.error]).toEqual([2, 0]);
  });

  test.each([
    ['repeated points', [[0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 0]], 5000],
    ['a bow tie', [[0, 0, 1, 1, 1, 0, 0, 1]], 5000],
    ['a spike of no width', [[0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0.5, 0.5, 0, 0.5]], 5000],
    ['a hole that touches the border', [rectangle(0, 0, 1, 1), [0, 0.5, 0.5, 0.25, 0.5, 0.75]], 8750],
    [
      'holes that share part of a side',
      [rectangle(0, 0, 1, 1), rectangle(0.1, 0.1, 0.5, 0.5), rectangle(0.5, 0.2, 0.7, 0.4)],
      8000,
    ],
    ['a loop past the domain', [rectangle(-0.001, -0.001, 1.001, 0.5)], 5000],
    ['a sliver', [[0, 0, 1, 1, 0.5, 0.500001]], 0.005],
  ])('copes with %s', (_, loops, area) => {
    const mesh = tessellateFaces(
      [{ patch: square, loops: loops.map((loop) => Float64Array.from(loop)) }],
      0.001,
    );
    expect(mesh.failed).toEqual([]);
    expect(areaOf(mesh)).toBeCloseTo(area, 5);
  });
});

describe('curved faces', () => {
  const tube = band([10, 100], [10, 0]);

  test('a cylinder gets long strips', () => {
    const mesh = tessellateFaces([{ patch: tube, loops: [rectangle(0.1, 0.5, 0.9, 3.5)] }], 0.01);
    const round = new Set(mesh.exact.uvs.filter((_, at) => at % 2 === 1)).size - 1;
    expect(triangleCount(mesh)).toBe(2 * round);
    expectErrorsHold(mesh);
  });

  test.each([
    ['a cylinder with a window, from seam to seam', tube, [rectangle(0, 0, 1, 4), circle(0.5, 1.3, 0.4)]],
    ['a sphere with a hole', sphere(10), [rectangle(0, 0, 2, 4), circle(1, 2, 0.7)]],
    ['a wedge that ends at a pole', sphere(10), [Float64Array.of(0, 0.3, 1.4, 1, 0, 2.6)]],
  ])('%s is covered once, within its stated errors', (_, patch, loops) => {
    const mesh = tessellateFaces([{ patch, loops }], 0.03);
    expect(mesh.failed).toEqual([]);
    expect(mesh.exact.error).toBeLessThanOrEqual(0.03);
    expectErrorsHold(mesh);
    expectCovers(mesh, { patch, loops });
  });

  test('a trim is within the error of the mesh', () => {
    const [patch, loop] = [sphere(10), circle(1, 2, 0.7, 500)];
    const mesh = tessellateFaces([{ patch, loops: [loop] }], 0.05);
    const triangles = Array.from({ length: triangleCount(mesh) }, (_, t) => cornersOf(mesh, t));
    for (const [u, v] of pairs(loop).filter((_, i) => i % 3 === 0)) {
      const point = pointAt(patch, u, v);
      expect(triangles.some((corners, t) => distanceToTriangle(point, corners) <= mesh.exact.errors[t])).toBe(
        true,
      );
    }
  });

  test('the cap on triangles raises the error, and says so', () => {
    const mesh = tessellateFaces([{ patch: sphere(50), loops: [circle(1, 2, 0.9, 100)] }], 1e-5, 20_000);
    expect(triangleCount(mesh)).toBeLessThan(22_000);
    expect(mesh.exact.error).toBeGreaterThan(1e-3);
  });
});

test('faces keep their numbers and orientation, and those that fail are named', () => {
  const inward = band([10, 0], [10, 20]);
  const faces = [
    { patch: plane(10), loops: [Float64Array.of(0, 0, NaN, 1, 1, 1)] },
    { patch: inward },
    { patch: plane(10), loops: [Float64Array.of(0, 0, 0.5, 0, 1, 0)] },
    { patch: plane(10), loops: [rectangle(0, 0, 0.5, 0.5)] },
  ];
  const mesh = tessellateFaces(faces, 0.1);
  expect(mesh.failed).toEqual([0, 2]);
  expect(mesh.exact.patches).toEqual(faces.map(({ patch }) => patch));
  expect([...new Set(mesh.exact.faces)]).toEqual([1, 3]);
  const normal = new Float64Array(3);
  facetNormal(mesh, 0, normal);
  expect(dot([...normal], cornersOf(mesh, 0)[0])).toBeLessThan(-9);
});

test('any loops on any patch, crossing or not, are covered once and within the error', () => {
  const share = fc.integer({ min: 0, max: 16 }).map((step) => step / 16);
  const anyLoop = fc.array(fc.tuple(share, share), { minLength: 3, maxLength: 9 });
  const property = fc.property(anyPatch, fc.array(anyLoop, { maxLength: 2 }), (patch, shares) => {
    const [u0, u1, v0, v1] = domainOf(patch);
    const loops = [
      rectangle(u0, v0, u1, v1),
      ...shares.map((loop) => Float64Array.from(loop.flatMap(([s, t]) => across(patch, s, t)))),
    ];
    const mesh = tessellateFaces([{ patch, loops }], 0.1);
    expect(mesh.failed).toEqual([]);
    expect(mesh.exact.error).toBeLessThanOrEqual(0.1);
    expectErrorsHold(mesh, 4);
    expectCovers(mesh, { patch, loops });
  });
  fc.assert(property, { seed: 4, numRuns: 25, endOnFailure: true });
});
