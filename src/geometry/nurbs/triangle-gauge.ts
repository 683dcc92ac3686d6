import { length3 } from '../../base/maths.ts';
import { strayFromChord, strayOverTriangle } from './deviation.ts';
import { type Patch, pointOn } from './patch.ts';

/** The corners and the thirds of the edges, all the way round, then the first again and the centre. */
const ring = new Float64Array(33);
const CENTRE = 30;

/**
 * How far a triangle and its piece of surface are from each other, in any direction. The piece must be
 * smooth. Takes u, v of each corner, and the corners' offsets in `positions`. Writes each edge's own stray.
 */
export function measureTriangle(
  patch: Patch,
  uvs: readonly number[],
  positions: Float64Array,
  offsets: readonly number[],
  edges: Float64Array,
): number {
  for (let corner = 0; corner < 4; corner++) {
    for (let k = 0; k < 3; k++) ring[9 * corner + k] = positions[offsets[corner % 3] + k];
  }
  for (let edge = 0; edge < 3; edge++) {
    const u = uvs[2 * edge];
    const v = uvs[2 * edge + 1];
    const stepU = (uvs[(2 * edge + 2) % 6] - u) / 3;
    const stepV = (uvs[(2 * edge + 3) % 6] - v) / 3;
    pointOn(patch, u + stepU, v + stepV, ring, 9 * edge + 3);
    pointOn(patch, u + 2 * stepU, v + 2 * stepV, ring, 9 * edge + 6);
    edges[edge] = strayFromChord(ring, 9 * edge, 3);
  }
  const alongEdges = Math.max(edges[0], edges[1], edges[2]);
  const ux = ring[9] - ring[0];
  const uy = ring[10] - ring[1];
  const uz = ring[11] - ring[2];
  const vx = ring[18] - ring[0];
  const vy = ring[19] - ring[1];
  const vz = ring[20] - ring[2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const area = length3(nx, ny, nz);
  // A triangle that is only a line, as at a pole, has no plane to measure from.
  if (!(area > 1e-9 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz))) return alongEdges;
  pointOn(patch, (uvs[0] + uvs[2] + uvs[4]) / 3, (uvs[1] + uvs[3] + uvs[5]) / 3, ring, CENTRE);
  const over = (at: number) =>
    ((ring[at] - ring[0]) * nx + (ring[at + 1] - ring[1]) * ny + (ring[at + 2] - ring[2]) * nz) / area;
  return Math.max(
    alongEdges,
    strayOverTriangle(over(3), over(6), over(12), over(15), over(21), over(24), over(CENTRE)),
  );
}
