import type { Vec3 } from '../geometry/box.ts';
import { facetNormal, type Mesh, NO_FACE, triangleCount } from '../geometry/mesh.ts';
import { bodiesOf } from '../toolpath/selection.ts';

export interface Listed {
  readonly number: number;
  readonly area: number;
  readonly middle: Vec3;
  /** The mean of the normals: of length 1 for a plane, and shorter the more it curves. */
  readonly facing: Vec3;
}

const rounded = (value: number): number => Math.round(value * 100) / 100 + 0;

/** Enough about each exact face and each body to tell which number is which. */
export function listParts(mesh: Mesh): { faceList: Listed[]; bodyList: Listed[] } {
  return {
    faceList: mesh.exact ? listBy(mesh, mesh.exact.faces) : [],
    bodyList: listBy(mesh, bodiesOf(mesh)),
  };
}

function listBy(mesh: Mesh, numbers: Uint32Array): Listed[] {
  const sums = new Map<number, Float64Array>();
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    if (numbers[triangle] === NO_FACE) continue;
    if (!sums.has(numbers[triangle])) sums.set(numbers[triangle], new Float64Array(7));
    const sum = sums.get(numbers[triangle])!;
    const area = facetNormal(mesh, triangle, normal);
    sum[6] += area;
    for (let k = 0; k < 3; k++) {
      for (let corner = 0; corner < 3; corner++)
        sum[k] += (area * mesh.positions[3 * mesh.triangles[3 * triangle + corner] + k]) / 3;
      sum[3 + k] += area * normal[k];
    }
  }
  return [...sums]
    .sort(([a], [b]) => a - b)
    .map(([number, sum]) => {
      const mean = (at: number) => rounded(sum[at] / (sum[6] || 1));
      return {
        number,
        area: rounded(sum[6]),
        middle: [mean(0), mean(1), mean(2)],
        facing: [mean(3), mean(4), mean(5)],
      };
    });
}
