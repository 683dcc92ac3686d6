import type { BrepEdge, Mesh, Surface } from 'rhino3dm';
import type { Vec3 } from '../../geometry/box.ts';
import { fillOutline } from '../../geometry/ears.ts';
import { domainOf, MAX_DEGREE, type Patch } from '../../geometry/nurbs/patch.ts';
import type { Edge } from '../../geometry/nurbs/project.ts';
import type { Welder } from '../welder.ts';
import type { Keep } from './handles.ts';

const STATIONS_PER_SPAN = 4;
const FEWEST_STATIONS = 16;

const asVec3 = ([x, y, z]: number[]): Vec3 => [x, y, z];

/** Rhino leaves out the first and last knots, which have no effect on the shape. */
const fullKnots = (knots: number[]) => Float64Array.from([knots[0], ...knots, knots[knots.length - 1]]);

/** Nothing, if the surface has no sound NURBS form. */
export function patchOfSurface(surface: Surface | null, keep: Keep): Patch | undefined {
  const nurbs = surface && keep(surface.toNurbsSurface());
  if (!nurbs) return undefined;
  const net = keep(nurbs.points());
  const { countU, countV } = net;
  const points = new Float64Array(4 * countU * countV);
  for (let i = 0; i < countU; i++) {
    for (let j = 0; j < countV; j++) {
      const [x, y, z, weight] = net.get(i, j);
      if (!(weight > 0)) return undefined;
      points.set([x / weight, y / weight, z / weight, weight], 4 * (i * countV + j));
    }
  }
  const patch: Patch = {
    degreeU: nurbs.orderU - 1,
    degreeV: nurbs.orderV - 1,
    knotsU: fullKnots(keep(nurbs.knotsU()).toList()),
    knotsV: fullKnots(keep(nurbs.knotsV()).toList()),
    points,
  };
  const [u0, u1, v0, v1] = domainOf(patch);
  const rises = (knots: Float64Array) =>
    knots.every((knot, i) => Number.isFinite(knot) && !(knot < knots[i - 1]));
  const isSound =
    u0 < u1 && v0 < v1 && rises(patch.knotsU) && rises(patch.knotsV) && points.every(Number.isFinite);
  return isSound && Math.max(patch.degreeU, patch.degreeV) <= MAX_DEGREE ? patch : undefined;
}

/** Good only while its handles are kept. */
export function edgeOfCurve(edge: BrepEdge | null, keep: Keep): Edge | undefined {
  const curve = edge && keep(edge.toNurbsCurve());
  if (!curve) return undefined;
  const [start, end] = curve.domain;
  const breaks = [...new Set(keep(curve.knots()).toList())].filter((knot) => knot >= start && knot <= end);
  if (breaks.length < 2) return undefined;
  const each = Math.max(
    curve.degree > 1 ? STATIONS_PER_SPAN : 1,
    Math.ceil(FEWEST_STATIONS / (breaks.length - 1)),
  );
  const stations = breaks
    .slice(1)
    .flatMap((to, span) =>
      Array.from({ length: each }, (_, i) => breaks[span] + ((to - breaks[span]) * i) / each),
    );
  return { stations: [...stations, end], pointAt: (t) => asVec3(curve.pointAt(t)) };
}

export function addOutline(welder: Welder, outline: readonly Vec3[]): void {
  for (const corner of fillOutline(outline)) welder.addCorner(...outline[corner]);
}

/** Adds a mesh's triangles and quadrilaterals, and returns how many used a vertex that it lacks. */
export function addMesh(welder: Welder, mesh: Mesh, keep: Keep): number {
  const vertices = keep(mesh.vertices()).toPoint3dArray().map(asVec3);
  const faces = keep(mesh.faces());
  let broken = 0;
  for (let face = 0, { count } = faces; face < count; face++) {
    // A triangle repeats its last corner.
    const corners = [...new Set(faces.get(face))].map((corner) => vertices[corner]);
    if (corners.every(Boolean)) addOutline(welder, corners);
    else broken++;
  }
  return broken;
}
