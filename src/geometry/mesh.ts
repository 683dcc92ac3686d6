import type { Patch } from './nurbs/patch.ts';

/** Triangles, which need not be closed or connected. Their fronts are wound anticlockwise. */
export interface Mesh {
  /** x, y, z for each vertex. */
  readonly positions: Float64Array;
  /** Three vertex numbers for each triangle. */
  readonly triangles: Uint32Array;
  readonly exact?: ExactFaces;
  /** Which of a file's bodies each triangle belongs to. */
  readonly bodies?: Uint32Array;
}

export type ExactMesh = Mesh & { readonly exact: ExactFaces };

/** The face of a plain facet among exact ones. Its error is 0. */
export const NO_FACE = 0xffffffff;

/** The surfaces that a mesh stands for. Every vertex lies on them. */
export interface ExactFaces {
  readonly patches: readonly Patch[];
  /** Which patch each triangle lies on, or `NO_FACE`. */
  readonly faces: Uint32Array;
  /** u, v of each corner of each triangle. */
  readonly uvs: Float64Array;
  /** The furthest that each triangle and its piece of surface are from each other, as measured. */
  readonly errors: Float32Array;
  /** The greatest of those. */
  readonly error: number;
}

export const triangleCount = (mesh: Mesh): number => mesh.triangles.length / 3;

/** Writes a triangle's unit normal, which is zero if it has no area, and returns its area. */
export function facetNormal(
  { positions: p, triangles }: Mesh,
  triangle: number,
  normal: Float64Array,
): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz);
  const scale = twiceArea > 0 ? 1 / twiceArea : 0;
  normal[0] = nx * scale;
  normal[1] = ny * scale;
  normal[2] = nz * scale;
  return twiceArea / 2;
}
