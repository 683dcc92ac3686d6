import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { across, anyPatch, band, pointAt, samplePatches, sphere, torus } from '../../../test/nets.ts';
import { netOf, patchOf } from '../../models/surface/net.ts';
import { boxOf } from '../box.ts';
import { facetNormal, triangleCount } from '../mesh.ts';
import { cross, dot, lengthOf3, minus, moved, unit } from '../vector.ts';
import { normalAt } from './curvature.ts';
import { derivativesAt } from './derivatives.ts';
import { breaksOf } from './grid.ts';
import { orientPatches } from './orient.ts';
import { domainOf } from './patch.ts';
import { tessellate } from './tessellate.ts';
import { mapPatch, turnOver } from './transform.ts';

const gap = (a, b) => lengthOf3(minus(a, b));
const blend = (corners, shares) =>
  corners[0].map((_, k) => shares.reduce((sum, share, i) => sum + share * corners[i][k], 0));

function pieceOf({ positions, triangles, exact }, t) {
  const three = (of) => [0, 1, 2].map(of);
  return {
    patch: exact.patches[exact.faces[t]],
    corners: three((c) => three((k) => positions[3 * triangles[3 * t + c] + k])),
    uvs: three((c) => [exact.uvs[6 * t + 2 * c], exact.uvs[6 * t + 2 * c + 1]]),
    error: exact.errors[t],
  };
}

/** About `count` pieces, from all over the mesh. */
function somePieces(mesh, count) {
  const total = triangleCount(mesh);
  const picks = Array.from({ length: Math.min(count, total) }, (_, i) =>
    count < total ? (i * 7919) % total : i,
  );
  return picks.map((t) => pieceOf(mesh, t));
}

/** Sevenths, which the tessellator's own samples never fall on. */
const SHARES = Array.from({ length: 64 }, (_, k) => [k % 8, k >> 3])
  .filter(([i, j]) => i + j <= 7)
  .map(([i, j]) => [i / 7, j / 7, (7 - i - j) / 7]);

/** By Gauss-Newton steps, kept within the patch. */
function distanceToSurface(patch, target, [u, v]) {
  const [u0, u1, v0, v1] = domainOf(patch);
  let least = Infinity;
  for (let step = 0; step < 8; step++) {
    const { point, du, dv } = derivativesAt(patch, u, v);
    const off = minus(target, point);
    least = Math.min(least, lengthOf3(off));
    const [e, f, g] = [dot(du, du) + 1e-18, dot(du, dv), dot(dv, dv) + 1e-18];
    const [a, b] = [dot(off, du), dot(off, dv)];
    const nextU = Math.min(u1, Math.max(u0, u + (g * a - f * b) / (e * g - f * f)));
    const nextV = Math.min(v1, Math.max(v0, v + (b - f * (nextU - u)) / g));
    [u, v] = [Math.min(u1, Math.max(u0, u + (a - f * (nextV - v)) / e)), nextV];
  }
  return least;
}

function distanceToSegment(point, a, b) {
  const side = minus(b, a);
  const share = Math.min(1, Math.max(0, dot(minus(point, a), side) / dot(side, side) || 0));
  return gap(point, moved(a, side, share));
}

/** The furthest that dense samples find a triangle and its piece of surface from each other. */
function sampledError({ patch, corners, uvs }) {
  const [u0, u1, v0, v1] = domainOf(patch);
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  const hasArea = lengthOf3(normal) > 1e-9;
  let most = 0;
  for (const shares of SHARES) {
    const uv = blend(uvs, shares);
    const onSurface = pointAt(patch, ...uv);
    most = Math.max(most, distanceToSurface(patch, blend(corners, shares), uv));
    if (hasArea) most = Math.max(most, Math.abs(dot(minus(onSurface, corners[0]), unit(normal))));
    for (let c = 0; c < 3; c++) {
      const [a, b] = [(c + 1) % 3, (c + 2) % 3];
      const isOnRim = [u0, u1, v0, v1].some((end, i) => uvs[a][i >> 1] === end && uvs[b][i >> 1] === end);
      if (isOnRim && shares[c] === 0)
        most = Math.max(most, distanceToSegment(onSurface, corners[a], corners[b]));
    }
  }
  return most;
}

function expectWithin(mesh, maxError, count) {
  expect(mesh.exact.error).toBeLessThanOrEqual(maxError);
  for (const piece of somePieces(mesh, count)) {
    expect(sampledError(piece)).toBeLessThanOrEqual(piece.error + 1e-9);
    piece.corners.forEach((corner, c) =>
      expect(gap(corner, pointAt(piece.patch, ...piece.uvs[c]))).toBeLessThan(1e-11),
    );
  }
}

describe("each triangle's error is a bound", () => {
  test.each([
    ...['convex', 'saddle', 'biquadratic', 'mould', 'dome'].map((name) => [name, samplePatches(name)]),
    ['sphere', [sphere(10)]],
    ['torus', [torus(20, 5)]],
    ['cone', [band([0, 20], [15, 0])]],
    ['flat ring', [band([5, 0], [15, 0])]],
  ])('on the %s', (_, patches) => {
    for (const maxError of [0.002, 0.1]) expectWithin(tessellate(patches, maxError), maxError, 150);
  });

  test('on any rational sheet', () => {
    fc.assert(
      fc.property(anyPatch, fc.constantFrom(0.01, 0.05), (patch, maxError) =>
        expectWithin(tessellate([patch], maxError), maxError, 60),
      ),
      { seed: 5, numRuns: 25 },
    );
  });

  test('where one weight is hundreds of times the others', () => {
    const net = netOf(samplePatches('convex')[0]);
    net.points[1][2].push(300);
    expectWithin(tessellate([patchOf(net)], 0.01), 0.01, 300);
  });

  test("on every triangle of a sphere, by the sphere's own equation", () => {
    const mesh = tessellate([sphere(10)], 0.01);
    for (const { corners, error } of somePieces(mesh, Infinity)) {
      const deepest = Math.max(...SHARES.map((shares) => 10 - lengthOf3(blend(corners, shares))));
      expect(deepest).toBeLessThanOrEqual(error);
    }
  });
});

test('planes have no error and few triangles, however they lie and are parametrised', () => {
  const uneven = patchOf({
    degree: [2, 1],
    points: [0, 3, 40].map((x) => [
      [x, 0, 0.3 * x],
      [x, 25, 0.3 * x + 7, 2],
    ]),
  });
  const [plane, pyramid] = [tessellate([uneven], 1e-4), tessellate(samplePatches('pyramid'), 1e-4)];
  expect([plane.exact.error, triangleCount(plane)]).toEqual([0, 2]);
  expect([pyramid.exact.error, triangleCount(pyramid)]).toEqual([0, 8]);
});

test('a bicubic takes under 50,000 triangles at a micron, and most are near their allowance', () => {
  for (const name of ['convex', 'saddle']) {
    const { errors } = tessellate(samplePatches(name), 0.001).exact;
    expect(errors.length).toBeLessThan(50_000);
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeGreaterThan(0.0005);
  }
});

test('a long cylinder is not cut into needles', () => {
  for (const { corners } of somePieces(tessellate([band([50, 150], [50, 0])], 0.001), 200)) {
    const sides = corners.map((corner, c) => gap(corner, corners[(c + 1) % 3]));
    expect(Math.max(...sides) / Math.min(...sides)).toBeLessThan(12);
  }
});

test('triangles tile the domain, share whole edges, and span no knot', () => {
  fc.assert(
    fc.property(anyPatch, (given) => {
      const mesh = tessellate([given], 0.3);
      const [patch] = mesh.exact.patches;
      const [u0, u1, v0, v1] = domainOf(patch);
      const breaks = [breaksOf(patch.knotsU, patch.degreeU), breaksOf(patch.knotsV, patch.degreeV)];
      const sides = new Set(
        [...mesh.triangles].map((from, i) => `${from} ${mesh.triangles[i % 3 === 2 ? i - 2 : i + 1]}`),
      );
      let [area, spanned, cracks] = [0, 0, 0];
      somePieces(mesh, Infinity).forEach(({ uvs }, t) => {
        const [a, b, c] = uvs;
        area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        for (let k = 0; k < 3; k++) {
          const [from, to] = [uvs[k], uvs[(k + 1) % 3]];
          if (breaks.some((knots, way) => knots.some((knot) => from[way] < knot && knot < to[way])))
            spanned++;
          const isOnRim = [u0, u1, v0, v1].some((end, i) => from[i >> 1] === end && to[i >> 1] === end);
          if (!isOnRim && !sides.has(`${mesh.triangles[3 * t + ((k + 1) % 3)]} ${mesh.triangles[3 * t + k]}`))
            cracks++;
        }
      });
      expect({ area, spanned, cracks }).toEqual({
        area: expect.closeTo((u1 - u0) * (v1 - v0), 9),
        spanned: 0,
        cracks: 0,
      });
    }),
    { seed: 6, numRuns: 15 },
  );
});

test("a coarse mesh has the surface's own box", () => {
  const tipped = mapPatch(sphere(10), ([x, y, z]) => [0.6 * x - 0.8 * z, y, 0.8 * x + 0.6 * z]);
  const { min, max } = boxOf(tessellate([tipped], 1).positions);
  for (const side of [...min, ...max]) expect(Math.abs(side)).toBeCloseTo(10, 9);
  expect(boxOf(tessellate(samplePatches('convex'), 1).positions)).toEqual({
    min: [0, 0, 80],
    max: [150, 150, expect.closeTo(97.8125, 10)],
  });
});

test('past the cap on triangles, the error is larger and still true', () => {
  const mesh = tessellate(samplePatches('saddle'), 0.0001, 2000);
  expect(triangleCount(mesh)).toBeLessThanOrEqual(2000);
  expect(triangleCount(mesh)).toBeGreaterThan(1000);
  expectWithin(mesh, 0.05, 50);
});

describe('facing', () => {
  function facingsOf(mesh, outward) {
    const normal = new Float64Array(3);
    const facings = somePieces(mesh, Infinity).flatMap(({ patch, corners, uvs }, t) => {
      if (facetNormal(mesh, t, normal) < 1e-9) return [];
      const middle = [1 / 3, 1 / 3, 1 / 3];
      const wanted = outward(blend(corners, middle));
      return [Math.sign(dot(normal, wanted)), Math.sign(dot(normalAt(patch, ...blend(uvs, middle)), wanted))];
    });
    return [...new Set(facings)];
  }
  const quad = (a, b, c, d) =>
    patchOf({
      degree: [1, 1],
      points: [
        [a, b],
        [c, d],
      ],
    });

  test.each(['saddle', 'mould', 'bowl', 'pyramid'])(
    'the %s faces up whichever way its patches run',
    (name) => {
      for (const turned of [0, 1]) {
        const patches = samplePatches(name).map((patch, i) => (i % 2 === turned ? turnOver(patch) : patch));
        expect(facingsOf(tessellate(patches, 0.5), () => [0, 0, 1])).toEqual([1]);
      }
    },
  );

  test('closed bodies and tubes face out', () => {
    for (const patch of [sphere(10), band([10, 5], [10, -5])]) {
      for (const given of [patch, turnOver(patch)])
        expect(facingsOf(tessellate([given], 0.5), (at) => at)).toEqual([1]);
    }
    expect(orientPatches([sphere(10), torus(40, 5)])).toMatchObject({ bodies: 2, openEdges: 0 });
  });

  test('an overhang follows the sheet that it hangs from, even along part of an edge', () => {
    const top = quad([-20, -20, 5], [-20, 20, 5], [20, -20, 5], [20, 20, 5]);
    const overhang = quad([20, -7, 5], [20, 3, 5], [15, -7, -5], [15, 3, -5]);
    for (const given of [overhang, turnOver(overhang)]) {
      const { patches, bodies } = orientPatches([given, turnOver(top)]);
      expect(bodies).toBe(1);
      expect(patches.map((patch) => Math.sign(normalAt(patch, ...across(patch, 0.5, 0.5))[2]))).toEqual([
        -1, 1,
      ]);
    }
  });
});
