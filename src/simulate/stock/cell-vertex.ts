import { clamp } from '../../base/maths.ts';
import { normalPart } from './normals.ts';

/** A cube has this many edges, and so at most this many crossings. */
export const CELL_EDGES = 12;

/** The cosine of the angle, 30°, past which two normals belong to different faces. */
const CREASE = 0.866;
/** How firmly each round of the fit holds the vertex where it was, against a weight of 1 for each plane. */
const DAMPING = 0.1;
const ROUNDS = 5;

/**
 * Dual contouring's vertex for one cell. Its crossings are sorted into faces by their normals. On a
 * single face the vertex is their mean; on several it goes where their tangent planes meet.
 */
export class CellVertex {
  readonly position = new Float64Array(3);
  faceCount = 0;
  /** For each crossing in the order added, its face. */
  readonly faces = new Uint8Array(CELL_EDGES);
  /** x, y, z for each face: the sum of its normals. */
  readonly faceNormals = new Float64Array(3 * CELL_EDGES);
  /** The corners of the box that the vertex must stay in. */
  readonly min = new Float64Array(3);
  readonly max = new Float64Array(3);
  private count = 0;
  private readonly points = new Float64Array(3 * CELL_EDGES);
  private readonly normals = new Float64Array(3 * CELL_EDGES);

  clear(): void {
    this.count = this.faceCount = 0;
  }

  add(points: Float64Array, crossing: number, packedNormal: number): void {
    const { faceNormals: sums, normals } = this;
    const at = 3 * this.count;
    const x = (normals[at] = normalPart(packedNormal, 0));
    const y = (normals[at + 1] = normalPart(packedNormal, 1));
    const z = (normals[at + 2] = normalPart(packedNormal, 2));
    for (let axis = 0; axis < 3; axis++) this.points[at + axis] = points[3 * crossing + axis];
    let face = 0;
    for (; face < 3 * this.faceCount; face += 3) {
      const along = x * sums[face] + y * sums[face + 1] + z * sums[face + 2];
      const lengthSq = sums[face] ** 2 + sums[face + 1] ** 2 + sums[face + 2] ** 2;
      if (along > 0 && along * along > CREASE * CREASE * lengthSq) break;
    }
    if (face === 3 * this.faceCount) {
      sums[face] = sums[face + 1] = sums[face + 2] = 0;
      this.faceCount++;
    }
    sums[face] += x;
    sums[face + 1] += y;
    sums[face + 2] += z;
    this.faces[this.count++] = face / 3;
  }

  place(): void {
    const { position, points, count } = this;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = axis; i < 3 * count; i += 3) sum += points[i];
      position[axis] = sum / count;
    }
    if (this.faceCount > 1) this.fitPlanes();
  }

  /** Damped least squares, repeated: it reaches a true corner, and does not slide along an edge. */
  private fitPlanes(): void {
    const { position, points, normals, count } = this;
    let xx = DAMPING;
    let yy = DAMPING;
    let zz = DAMPING;
    let xy = 0;
    let xz = 0;
    let yz = 0;
    for (let i = 0; i < 3 * count; i += 3) {
      xx += normals[i] * normals[i];
      yy += normals[i + 1] * normals[i + 1];
      zz += normals[i + 2] * normals[i + 2];
      xy += normals[i] * normals[i + 1];
      xz += normals[i] * normals[i + 2];
      yz += normals[i + 1] * normals[i + 2];
    }
    const cxx = yy * zz - yz * yz;
    const cxy = xz * yz - xy * zz;
    const cxz = xy * yz - xz * yy;
    const cyy = xx * zz - xz * xz;
    const cyz = xy * xz - xx * yz;
    const czz = xx * yy - xy * xy;
    const determinant = xx * cxx + xy * cxy + xz * cxz;
    for (let round = 0; round < ROUNDS; round++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = 0; i < 3 * count; i += 3) {
        let miss = 0;
        for (let axis = 0; axis < 3; axis++) miss += normals[i + axis] * (points[i + axis] - position[axis]);
        x += miss * normals[i];
        y += miss * normals[i + 1];
        z += miss * normals[i + 2];
      }
      position[0] += (cxx * x + cxy * y + cxz * z) / determinant;
      position[1] += (cxy * x + cyy * y + cyz * z) / determinant;
      position[2] += (cxz * x + cyz * y + czz * z) / determinant;
      for (let axis = 0; axis < 3; axis++)
        position[axis] = clamp(position[axis], this.min[axis], this.max[axis]);
    }
  }
}
