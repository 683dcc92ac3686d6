import { clamp, cos, DEGREE, length2 } from '../base/maths.ts';
import type { Vec2, Vec3 } from './box.ts';
import { CREASE, type Facets, sideOf } from './facets.ts';
import { NO_NEIGHBOUR } from './neighbours.ts';
import type { FacetPoint } from './paint.ts';
import { pointAt } from './polyline.ts';
import { fansOf, smoothRegionsOf } from './regions.ts';
import { cross, dot, lengthOf3, scaled, squareTo } from './vector.ts';

/** xx, yy, zz, xy, yz and zx of a symmetric tensor. */
const TERMS = 6;
/** Facets whose planes differ in area by more than this factor belong to different faces, as a flat and its fillet do. */
const UNLIKE = 8;
const COPLANAR = 0.001 * DEGREE;
const ROUNDS = { fewest: 4, most: 40 };

/**
 * Makes a function that gives the greatest and least curvature anywhere, as the facets suggest, evened out over
 * about `span`. After Cohen-Steiner and Morvan, "Restricted Delaunay Triangulations and Normal Cycle".
 */
export function bendsOf(facets: Facets, span: number): (place: FacetPoint) => Vec2 {
  const { mesh, normals, areas } = facets;
  const planes = planeAreasOf(facets);
  const areAlike = (a: number, b: number) => planes[a] < UNLIKE * planes[b] && planes[b] < UNLIKE * planes[a];
  const meanArea = areas.reduce((sum, area) => sum + area, 0) / areas.length;
  let tensors = tensorsOf(facets, planes, areAlike);
  for (let round = clamp(span ** 2 / meanArea, ROUNDS.fewest, ROUNDS.most); round > 0; round--)
    tensors = spread(facets, tensors, areAlike);

  const fans = fansOf(mesh);
  const forms = new Float32Array(3 * mesh.triangles.length);
  const sum = new Float64Array(TERMS);
  const facing = cos(CREASE);
  mesh.triangles.forEach((vertex, corner) => {
    const own = Math.floor(corner / 3);
    if (areas[own] === 0) return;
    const normal = pointAt(normals, own);
    let area = 0;
    sum.fill(0);
    for (let i = fans.starts[vertex]; i < fans.starts[vertex + 1]; i++) {
      const other = fans.triangles[i];
      if (!areAlike(own, other) || dot(normal, pointAt(normals, other)) < facing) continue;
      area += areas[other];
      for (let k = 0; k < TERMS; k++) sum[k] += areas[other] * tensors[TERMS * other + k];
    }
    forms.set(scaled(formOn(normal, sum), 1 / area), 3 * corner);
  });

  // Blending the curvatures themselves would make a saddle of every inflection.
  return ({ triangle, shares: [s, t] }) => {
    const [xx, yy, xy] = [0, 1, 2].map((k) => {
      const first = 9 * triangle + k;
      return (1 - s - t) * forms[first] + s * forms[first + 3] + t * forms[first + 6];
    });
    const half = length2((xx - yy) / 2, xy);
    return [(xx + yy) / 2 + half, (xx + yy) / 2 - half];
  };
}

/** For each triangle, the area of the plane that it is part of. */
function planeAreasOf({ mesh, areas }: Facets): Float64Array {
  const regions = smoothRegionsOf(mesh, COPLANAR);
  const totals = new Float64Array(areas.length);
  regions.forEach((region, triangle) => (totals[region] += areas[triangle]));
  return Float64Array.from(regions, (region) => totals[region]);
}

type Likeness = (a: number, b: number) => boolean;

/** The bending along each triangle's sides, over its area. Between a flat and a fillet it is all the fillet's. */
function tensorsOf({ mesh, areas, neighbours, bends }: Facets, planes: Float64Array, areAlike: Likeness) {
  const tensors = new Float64Array(TERMS * areas.length);
  bends.forEach((bend, corner) => {
    if (bend === 0 || Math.abs(bend) > CREASE) return;
    const [own, other] = [Math.floor(corner / 3), neighbours[corner]];
    const share = areAlike(own, other)
      ? areas[own] / (areas[own] + areas[other])
      : Number(planes[own] < planes[other]);
    const side = sideOf(mesh, corner);
    const [x, y, z] = side;
    const weight = (share * bend) / (lengthOf3(side) * areas[own]);
    [x * x, y * y, z * z, x * y, y * z, z * x].forEach(
      (term, k) => (tensors[TERMS * own + k] += weight * term),
    );
  });
  return tensors;
}

/** One round of evening out, which keeps the total and stops at creases. */
function spread({ areas, neighbours, bends }: Facets, tensors: Float64Array, areAlike: Likeness) {
  const evened = tensors.slice();
  for (let corner = 0; corner < neighbours.length; corner++) {
    const own = Math.floor(corner / 3);
    const other = neighbours[corner];
    if (
      other === NO_NEIGHBOUR ||
      areas[own] === 0 ||
      Math.abs(bends[corner]) > CREASE ||
      !areAlike(own, other)
    )
      continue;
    const share = Math.min(1, areas[other] / areas[own]) / 4;
    for (let k = 0; k < TERMS; k++)
      evened[TERMS * own + k] += share * (tensors[TERMS * other + k] - tensors[TERMS * own + k]);
  }
  return evened;
}

/** A tensor's xx, yy and xy in a plane. */
function formOn(normal: Vec3, [xx, yy, zz, xy, yz, zx]: Float64Array): Vec3 {
  const along = squareTo(normal);
  const across = cross(normal, along);
  const form = (a: Vec3, [x, y, z]: Vec3) =>
    dot(a, [xx * x + xy * y + zx * z, xy * x + yy * y + yz * z, zx * x + yz * y + zz * z]);
  return [form(along, along), form(across, across), form(along, across)];
}
