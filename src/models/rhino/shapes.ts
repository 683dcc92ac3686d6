import type { Brep, BrepFace, GeometryBase, Mesh, SubD } from 'rhino3dm';
import { clamp } from '../../base/maths.ts';
import { breathe } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import { type Closeness, type Edge, projectLoops, type Trim } from '../../geometry/nurbs/project.ts';
import { lengthOf3, minus } from '../../geometry/vector.ts';
import { turnFace } from '../assembly.ts';
import { Welder } from '../welder.ts';
import { addMesh, addOutline, edgeOfCurve, patchOfSurface } from './geometry.ts';
import { handlesOf, type Keep, type Rhino, withHandles } from './handles.ts';

/** As shares of a body's size. */
const TRIM_TOLERANCE = 1e-6;
const SLACK = { least: 1e-5, most: 1e-3 };
const FURTHEST_EDGE = 5e-3;
/** The other kinds, such as slits, bound nothing. */
const LOOP_TYPES = { outer: 1, inner: 2 };
const SUBDIVISION = { levels: 5, faces: 100_000 };

/** What one object holds, in the file's units. */
export class Shape {
  readonly faces: Face[] = [];
  readonly welder = new Welder(0, Float64Array);
  /** Faces that failed, by what stands in for them. */
  readonly failed = { meshed: 0, lidded: 0, missing: 0 };
  gap = 0;
  isSubdivided = false;
}

export interface Context {
  readonly rhino: Rhino;
  /** The file's own absolute tolerance. */
  readonly tolerance: number;
  readonly signal?: AbortSignal;
}

/** The outer loop first. A trim is missing if its edge could not be read. */
function loopsOf(face: BrepFace, edges: (Edge | undefined)[], keep: Keep): (Trim | undefined)[][] {
  const list = keep(face.loops);
  const loops: (Trim | undefined)[][] = [];
  for (let i = 0; i < list.count; i++) {
    const loop = keep(list.get(i));
    const { value: type } = loop.loopType as unknown as { value: number };
    const isOuter = type === LOOP_TYPES.outer;
    if (!isOuter && type !== LOOP_TYPES.inner) continue;
    const all = keep(loop.trims);
    const trims = Array.from({ length: all.count }, (_, k) => keep(all.get(k)))
      .filter(({ edgeIndex }) => edgeIndex >= 0)
      .map(({ edgeIndex, isReversed }) => edges[edgeIndex] && { edge: edges[edgeIndex], isReversed });
    loops.splice(isOuter ? 0 : loops.length, 0, trims);
  }
  return loops;
}

/** Covers a face that failed, so that the cutter does not dive through it. */
function standIn(rhino: Rhino, shape: Shape, face: BrepFace, outer: (Trim | undefined)[], keep: Keep): void {
  const { welder, failed } = shape;
  const before = welder.triangleCount;
  const stored = keep(face.getMesh(rhino.MeshType.Any));
  if (stored) addMesh(welder, stored, keep);
  if (welder.triangleCount > before) {
    failed.meshed++;
    return;
  }
  const outline = outer.flatMap((trim) => {
    const points = trim ? trim.edge.stations.map(trim.edge.pointAt) : [];
    return (trim?.isReversed ? points.reverse() : points).slice(1);
  });
  addOutline(welder, face.orientationIsReversed ? outline.reverse() : outline);
  failed[welder.triangleCount > before ? 'lidded' : 'missing']++;
}

function closenessOf(edges: (Edge | undefined)[], tolerance: number): Closeness {
  const points = edges.flatMap((edge) => edge?.stations.map(edge.pointAt) ?? []);
  const size = points.reduce((most, point) => Math.max(most, lengthOf3(minus(point, points[0]))), 0);
  const slack = clamp(tolerance || 0, SLACK.least * size, SLACK.most * size);
  return { tolerance: TRIM_TOLERANCE * size, slack, limit: FURTHEST_EDGE * size };
}

async function addBrep(
  { rhino, tolerance, signal }: Context,
  shape: Shape,
  brep: Brep,
  keep: Keep,
): Promise<void> {
  const [edgeList, faceList] = [keep(brep.edges()), keep(brep.faces())];
  const edges = Array.from({ length: edgeList.count }, (_, i) => edgeOfCurve(keep(edgeList.get(i)), keep));
  const closeness = closenessOf(edges, tolerance);
  const firstLandings = new Map<Edge, readonly Vec3[]>();
  for (let i = 0; i < faceList.count; i++) {
    await breathe(signal);
    withHandles(rhino, (keepForFace) => {
      const face = keepForFace(faceList.get(i));
      const patch = patchOfSurface(keepForFace(face.underlyingSurface()), keepForFace);
      const loops = loopsOf(face, edges, keepForFace);
      const isComplete = loops.every((loop): loop is Trim[] => loop.every(Boolean));
      const projection = patch && isComplete ? projectLoops(patch, loops, closeness) : undefined;
      if (!projection) return standIn(rhino, shape, face, loops[0] ?? [], keepForFace);
      shape.faces.push(face.orientationIsReversed ? turnFace(projection.face) : projection.face);
      for (const { edge, points } of projection.landings) {
        const other = firstLandings.get(edge);
        if (!other) firstLandings.set(edge, points);
        other?.forEach((point, k) => (shape.gap = Math.max(shape.gap, lengthOf3(minus(point, points[k])))));
      }
    });
  }
}

/** The library cannot give a SubD's limit surface, but its control net closes in on it. */
function addSubD(rhino: Rhino, shape: Shape, original: SubD, keep: Keep): void {
  // The library's declarations leave out these arguments.
  const subD = keep(original.duplicate()) as unknown as {
    faceCount: number;
    subdivide(levels: number): boolean;
  };
  const netOf = rhino.Mesh.createFromSubDControlNet as (subD: unknown, withTexture: boolean) => Mesh | null;
  for (let level = 0; level < SUBDIVISION.levels && 4 * subD.faceCount <= SUBDIVISION.faces; level++)
    subD.subdivide(1);
  const net = keep(netOf(subD, false));
  shape.failed.missing += net ? addMesh(shape.welder, net, keep) : 1;
  shape.isSubdivided = true;
}

/** Nothing, for curves, points, notes and whatever else has no surface. */
export async function shapeOf(context: Context, geometry: GeometryBase): Promise<Shape | undefined> {
  const { rhino } = context;
  const { keep, free } = handlesOf(rhino);
  const shape = new Shape();
  try {
    if (geometry instanceof rhino.Brep) await addBrep(context, shape, geometry, keep);
    else if (geometry instanceof rhino.Extrusion) {
      const brep = keep(geometry.toBrep(true));
      if (brep) await addBrep(context, shape, brep, keep);
      else {
        const stored = keep(geometry.getMesh(rhino.MeshType.Any));
        if (stored) addMesh(shape.welder, stored, keep);
        shape.failed[stored ? 'meshed' : 'missing']++;
      }
    } else if (geometry instanceof rhino.Surface) {
      const patch = patchOfSurface(geometry, keep);
      if (patch) shape.faces.push({ patch });
      else shape.failed.missing++;
    } else if (geometry instanceof rhino.Mesh) shape.failed.missing += addMesh(shape.welder, geometry, keep);
    else if (geometry instanceof rhino.SubD) addSubD(rhino, shape, geometry, keep);
    else return undefined;
    return shape;
  } finally {
    free();
  }
}
