import { clamp } from '../base/maths.ts';
import { boxOf, sizeOf } from './box.ts';
import type { ExactMesh, Mesh } from './mesh.ts';
import { pointAt } from './polyline.ts';
import { fansOf } from './regions.ts';
import { dot, lengthOf3, minus, moved } from './vector.ts';

export const NO_NEIGHBOUR = -1;

/** For the side that starts at each corner, a triangle that runs along it the other way. */
export function neighboursOf(mesh: Mesh): Int32Array {
  const { triangles } = mesh;
  const fans = fansOf(mesh);
  const neighbours = new Int32Array(triangles.length).fill(NO_NEIGHBOUR);
  for (let corner = 0; corner < triangles.length; corner++) {
    const from = triangles[corner];
    const to = triangles[nextCorner(corner)];
    for (let i = fans.starts[from]; i < fans.starts[from + 1]; i++) {
      const other = fans.triangles[i];
      for (let start = 3 * other; start < 3 * other + 3; start++) {
        if (triangles[start] === to && triangles[nextCorner(start)] === from) neighbours[corner] = other;
      }
    }
  }
  return neighbours;
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** Pairs of vertices, along the rim of every exact face. */
export function faceBordersOf(mesh: ExactMesh): Uint32Array {
  const { positions, triangles, exact } = mesh;
  const placeOf = (vertex: number) => pointAt(positions, vertex).map(Math.fround).join();
  const rims = new Map<string, number[]>();
  neighboursOf(mesh).forEach((other, corner) => {
    const face = exact.faces[Math.floor(corner / 3)];
    if (other !== NO_NEIGHBOUR && exact.faces[other] >= face) return;
    const ends = [triangles[corner], triangles[nextCorner(corner)]];
    const key = `${face} ${ends.map(placeOf).sort()}`;
    // Where a face meets itself, as at a cylinder's seam, it has no rim.
    if (!rims.delete(key)) rims.set(key, ends);
  });
  return Uint32Array.from([...rims.values()].flat());
}

const CELLS_ACROSS = 64;
/** Rims this close, as a share of the mesh's size, are one edge even where both are meshed without error. */
const SEAM = 1e-5;

/** Faces are meshed apart and share no vertices. This fills in the triangle across each rim, found by its place. */
export function joinAcrossFaces({ positions, triangles, exact }: ExactMesh, neighbours: Int32Array): void {
  const size = Math.max(...sizeOf(boxOf(positions)));
  const reach = 2 * exact.error + SEAM * size;
  const cell = Math.max(size / CELLS_ACROSS, 2 * reach);
  const sides = [...neighbours.keys()]
    .filter((corner) => neighbours[corner] === NO_NEIGHBOUR)
    .map((corner) => {
      const from = pointAt(positions, triangles[corner]);
      return { corner, from, along: minus(pointAt(positions, triangles[nextCorner(corner)]), from) };
    });

  const cells = new Map<string, Set<(typeof sides)[number]>>();
  for (const side of sides) {
    const steps = Math.max(1, Math.ceil(lengthOf3(side.along) / cell));
    for (let step = 0; step < steps; step++) {
      const [a, b] = [step, step + 1].map((end) => moved(side.from, side.along, end / steps));
      const low = a.map((value, axis) => Math.floor((Math.min(value, b[axis]) - reach) / cell));
      const high = a.map((value, axis) => Math.floor((Math.max(value, b[axis]) + reach) / cell));
      for (let x = low[0]; x <= high[0]; x++)
        for (let y = low[1]; y <= high[1]; y++)
          for (let z = low[2]; z <= high[2]; z++) {
            const key = `${x},${y},${z}`;
            cells.set(key, (cells.get(key) ?? new Set()).add(side));
          }
    }
  }

  for (const side of sides) {
    const middle = moved(side.from, side.along, 0.5);
    let nearest = reach;
    for (const { corner, from, along } of cells.get(
      middle.map((value) => Math.floor(value / cell)).join(),
    )!) {
      const other = Math.floor(corner / 3);
      if (dot(along, side.along) >= 0 || exact.faces[other] === exact.faces[Math.floor(side.corner / 3)])
        continue;
      const offset = minus(middle, from);
      const gap = lengthOf3(moved(offset, along, -clamp(dot(offset, along) / dot(along, along), 0, 1)));
      if (gap < nearest) [nearest, neighbours[side.corner]] = [gap, other];
    }
  }
}
