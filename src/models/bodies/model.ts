import { InputError } from '../../base/errors.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import { boxOf, sizeOf } from '../../geometry/box.ts';
import { type Mesh, triangleCount } from '../../geometry/mesh.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import { pointOn } from '../../geometry/nurbs/patch.ts';
import { pointsOnGrid, roughLines } from '../../geometry/nurbs/grid.ts';
import { hasArea } from '../area.ts';
import type { CadReading } from '../cad.ts';
import type { Model } from '../model.ts';
import { repairMesh, type Survey } from '../repair/index.ts';
import { FAIR_ERROR } from '../surface/model.ts';
import { counted } from '../words.ts';
import { joinMeshes, welded } from './join.ts';
import { meshOfBodies } from './mesh.ts';
import { countOpenEdges } from './open-edges.ts';

const SAMPLES_PER_LOOP = 16;
/** Each of two faces may stray by its error, and the file's gap is only sampled. */
const REACH_IN_ERRORS = 3;
const REACH_IN_GAPS = 1.5;

/** The model of a file with bodies. Its exact faces get only a fair likeness until a job sets a tolerance. */
export async function cadModel(name: string, reading: CadReading, work: WorkOptions = {}): Promise<Model> {
  const given = reading.bodies.filter(({ faces, facets }) => faces.length > 0 || facets?.triangles.length);
  const faces = given.flatMap((body) => body.faces);
  let end = 0;
  const spans = given.map((body) => ({
    name: body.name,
    faces: { start: end, end: (end += body.faces.length) },
  }));
  const pieces = given.flatMap(({ facets }, body) =>
    facets?.triangles.length
      ? [{ ...welded(facets), bodies: new Uint32Array(triangleCount(facets)).fill(body) }]
      : [],
  );
  const facets = pieces.length > 0 ? joinMeshes(pieces) : undefined;

  work.onProgress?.({ stage: 'Meshing the faces', fraction: 0 });
  await breathe(work.signal);
  const size = roughSize(faces, facets);
  const surface =
    faces.length > 0 && size > 0 ? meshOfBodies(spans, faces, facets, FAIR_ERROR * size) : undefined;
  const mesh = surface ?? facets;
  const box = mesh && boxOf(mesh.positions);
  if (!mesh || !box || !hasArea(mesh, box)) {
    throw new InputError(
      `${name} has no surface: nothing in it has any area.`,
      'Export it again, with the solid or surface selected.',
    );
  }

  const { declaredUnits, gap } = reading;
  const survey = surface
    ? surveyOf(countOpenEdges(surface, REACH_IN_ERRORS * FAIR_ERROR * size + REACH_IN_GAPS * gap))
    : await repairMesh(mesh, box, work);
  const counts = new Uint32Array(given.length);
  for (const body of mesh.bodies ?? []) counts[body]++;
  const bodies = spans.map((span, body) => ({ ...span, triangles: counts[body] }));
  const failedFaces = reading.failedFaces + (surface?.failed.length ?? 0);
  return {
    ...survey,
    mesh: { positions: mesh.positions, triangles: mesh.triangles, exact: mesh.exact, bodies: mesh.bodies },
    box,
    faces: surface ? faces.length + reading.failedFaces : triangleCount(mesh),
    bodies: bodies.length,
    cad: {
      faces,
      facets: surface && facets,
      bodies,
      declaredUnits,
      failedFaces,
      unreadFaces: reading.failedFaces,
      gap,
    },
    warnings: [...reading.warnings, ...survey.warnings],
  };
}

const surveyOf = (openEdges: number): Omit<Survey, 'bodies'> => ({
  openEdges,
  nonManifoldEdges: 0,
  warnings:
    openEdges > 0
      ? [
          `The surface is not closed: it has ${counted(openEdges, 'open edge')}. That is normal for a sheet with no back, but the cutter will drop into any hole that it fits.`,
        ]
      : [],
});

/** The longest side, from points of the faces themselves, since a patch may reach far past its trims. */
function roughSize(faces: readonly Face[], facets: Mesh | undefined): number {
  const point = new Float64Array(3);
  const points: number[] = [];
  const add = (x: number, y: number, z: number) => Number.isFinite(x + y + z) && points.push(x, y, z);
  for (const { patch, loops = [] } of faces) {
    if (loops.length === 0) {
      const grid = pointsOnGrid(patch, ...roughLines(patch, 4));
      for (let at = 0; at < grid.length; at += 3) add(grid[at], grid[at + 1], grid[at + 2]);
    }
    for (const loop of loops) {
      const stride = 2 * Math.ceil(loop.length / 2 / SAMPLES_PER_LOOP);
      const middle = [0, 0];
      for (let at = 0; at < loop.length; at += stride) {
        pointOn(patch, loop[at], loop[at + 1], point);
        add(point[0], point[1], point[2]);
        for (const way of [0, 1]) middle[way] += loop[at + way] / Math.ceil(loop.length / stride);
      }
      // The border of a closed face may be only a short seam.
      pointOn(patch, middle[0], middle[1], point);
      add(point[0], point[1], point[2]);
    }
  }
  if (facets) {
    const { min, max } = boxOf(facets.positions);
    points.push(...min, ...max);
  }
  return Math.max(...sizeOf(boxOf(points)));
}
