import type { WorkOptions } from '../../base/work.ts';
import type { Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import type { Model } from '../model.ts';
import { counted } from '../words.ts';
import { countPieces, findEdges, type Edges } from './edges.ts';
import { findOrientation, type Orientation } from './orient.ts';
import { closeSeams } from './seams.ts';

export type Survey = Pick<Model, 'bodies' | 'openEdges' | 'nonManifoldEdges' | 'warnings'>;

/** Rewinds triangles, in place, to face outward, and reports on the surface. No vertex moves. */
export async function repairMesh(mesh: Mesh, box: Box, work: WorkOptions): Promise<Survey> {
  const { positions, triangles } = mesh;
  const vertexCount = positions.length / 3;
  work.onProgress?.({ stage: 'Checking the surface', fraction: 0 });
  let edges = await findEdges(triangles, vertexCount, work);
  const seamless = await closeSeams(mesh, box, edges, work);
  if (seamless) edges = await findEdges(seamless, vertexCount, work);
  const joined = { positions, triangles: seamless ?? triangles };

  const pieces = await countPieces(joined.triangles, vertexCount, edges, work);
  const orientation = await findOrientation(joined, edges.mates, box, work);
  turnTriangles(triangles, orientation.turns);
  work.onProgress?.({ stage: 'Checking the surface', fraction: 1 });
  return {
    bodies: Math.max(1, pieces - orientation.cavities),
    openEdges: edges.openEdges,
    nonManifoldEdges: edges.nonManifoldEdges,
    warnings: describe(edges, orientation),
  };
}

function turnTriangles(triangles: Uint32Array, turns: Uint8Array): void {
  for (let triangle = turns.indexOf(1); triangle >= 0; triangle = turns.indexOf(1, triangle + 1)) {
    const second = triangles[3 * triangle + 1];
    triangles[3 * triangle + 1] = triangles[3 * triangle + 2];
    triangles[3 * triangle + 2] = second;
  }
}

function describe(
  { openEdges, nonManifoldEdges }: Edges,
  { strays, insideOutBodies, sheetFacedDown }: Orientation,
): string[] {
  return [
    insideOutBodies > 0 &&
      `Turned ${counted(insideOutBodies, 'body that was', 'bodies that were')} inside out right side out.`,
    sheetFacedDown && 'The surface faced down, and now faces up. Its shape is the same.',
    strays > 0 &&
      `Turned over ${counted(strays, 'triangle that faced', 'triangles that faced')} the wrong way.`,
    openEdges > 0 &&
      `The surface is not closed: it has ${counted(openEdges, 'open edge')}. That is normal for a relief with no back, but the cutter will drop into any hole that it fits.`,
    nonManifoldEdges > 0 &&
      `Three or more triangles meet at ${counted(nonManifoldEdges, 'edge')} (non-manifold). This does not affect the cut.`,
  ].filter((warning) => warning !== false);
}
