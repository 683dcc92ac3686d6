import { clamp, length3 } from '../../base/maths.ts';
import { boxOf, sizeOf, type Vec3 } from '../../geometry/box.ts';
import type { ExactMesh } from '../../geometry/mesh.ts';
import { pointAt } from '../../geometry/polyline.ts';
import { dot, lengthOf3, minus, moved } from '../../geometry/vector.ts';

/** A side of a triangle that no other triangle of its face shares. */
interface Rim {
  readonly face: number;
  readonly start: number;
  readonly end: number;
  readonly from: Vec3;
  readonly step: Vec3;
  readonly length: number;
}

/** Boxes along the model's longest side, for finding the rims near a point. */
const BOXES = 128;

/**
 * Counts the unbroken stretches of faces' borders that no other border comes within `reach` of. Faces are
 * tessellated apart, so they share no vertices, and meet only as closely as their errors and gaps allow.
 */
export function countOpenEdges(mesh: ExactMesh, reach: number): number {
  const rims = rimsOf(mesh);
  const box = boxOf(mesh.positions);
  const side = Math.max(Math.max(...sizeOf(box)) / BOXES, 4 * reach);
  const place = (value: number, axis: number) => Math.floor((value - box.min[axis]) / side) + 1;
  const keyOf = (x: number, y: number, z: number) => (x * (BOXES + 3) + y) * (BOXES + 3) + z;
  const boxes = new Map<number, Rim[]>();
  for (const rim of rims) {
    const steps = Math.max(1, Math.ceil((2 * rim.length) / side));
    for (let step = 0; step < steps; step++) {
      const [x, y, z] = moved(rim.from, rim.step, (step + 0.5) / steps);
      const key = keyOf(place(x, 0), place(y, 1), place(z, 2));
      const known = boxes.get(key);
      if (!known) boxes.set(key, [rim]);
      else if (known.at(-1) !== rim) known.push(rim);
    }
  }
  const isMet = (rim: Rim) => {
    const middle = moved(rim.from, rim.step, 0.5);
    const [x, y, z] = middle.map((value, axis) => place(value - side / 2, axis));
    for (let k = 0; k < 8; k++) {
      const near = boxes.get(keyOf(x + (k & 1), y + ((k >> 1) & 1), z + (k >> 2)));
      if (near?.some((other) => meets(rim, middle, other, reach))) return true;
    }
    return false;
  };

  // Open rims that share a vertex are one stretch, which counts unless it is as short as a gap is wide.
  const parents = new Map<number, number>();
  const rootOf = (vertex: number) => {
    let root = vertex;
    for (let up = parents.get(root); up !== undefined; up = parents.get(root)) root = up;
    if (root !== vertex) parents.set(vertex, root);
    return root;
  };
  const open = rims.filter((rim) => !isMet(rim));
  for (const { start, end } of open)
    if (rootOf(start) !== rootOf(end)) parents.set(rootOf(end), rootOf(start));
  const lengths = new Map<number, number>();
  for (const { start, length } of open)
    lengths.set(rootOf(start), (lengths.get(rootOf(start)) ?? 0) + length);
  return [...lengths.values()].filter((length) => length > 4 * reach).length;
}

function meets(rim: Rim, middle: Vec3, other: Rim, reach: number): boolean {
  // A face meets itself only at a seam, where its border runs back the other way.
  if (other.face === rim.face && dot(rim.step, other.step) >= 0) return false;
  const { from, step, length } = other;
  const x = middle[0] - from[0];
  const y = middle[1] - from[1];
  const z = middle[2] - from[2];
  const along = clamp((x * step[0] + y * step[1] + z * step[2]) / (length * length), 0, 1);
  return length3(x - along * step[0], y - along * step[1], z - along * step[2]) <= reach;
}

function rimsOf({ positions, triangles, exact }: ExactMesh): Rim[] {
  const next = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);
  // The corners at each vertex, as a linked list.
  const firsts = new Int32Array(positions.length / 3).fill(-1);
  const others = new Int32Array(triangles.length);
  triangles.forEach((vertex, corner) => {
    others[corner] = firsts[vertex];
    firsts[vertex] = corner;
  });
  const rims: Rim[] = [];
  triangles.forEach((start, corner) => {
    const end = triangles[next(corner)];
    let back = firsts[end];
    while (back >= 0 && triangles[next(back)] !== start) back = others[back];
    if (back >= 0) return;
    const from = pointAt(positions, start);
    const step = minus(pointAt(positions, end), from);
    const length = lengthOf3(step);
    if (length > 0) rims.push({ face: exact.faces[Math.floor(corner / 3)], start, end, from, step, length });
  });
  return rims;
}
