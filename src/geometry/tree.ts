import { sharedArray } from '../base/buffers.ts';
import { type Box, boxOf } from './box.ts';
import { type Hierarchy, partition, ROOT } from './hierarchy.ts';
import type { Mesh } from './mesh.ts';

/**
 * Where a node's numbers lie in `bounds`. Besides its box, a node has a lid: a sloped plane
 * z = height + slope · (uphill · (x, y)) with all of its triangles underneath.
 */
export const MIN_X = 0;
export const MIN_Y = 1;
export const MAX_X = 2;
export const MAX_Y = 3;
export const MAX_Z = 4;
export const LID_SLOPE = 5;
export const LID_UPHILL_X = 6;
export const LID_UPHILL_Y = 7;
export const LID_HEIGHT = 8;
/** The sine of the lid's angle from level. */
export const LID_SINE = 9;
export const MIN_Z = 10;
export const NODE_SIZE = 11;

/** A mesh, with its triangles in the order of the leaves, under a bounding-volume tree. Plain data. */
export interface MeshTree extends Mesh, Hierarchy {
  readonly box: Box;
  readonly bounds: Float64Array;
}

const LEAF_SIZE = 4;
/** Up to this many triangles a lid is laid on the vertices; above it, on the children's lids. */
const EXACT_LID_SIZE = 48;
const STEEPEST_LID = 50;

export function indexMesh(mesh: Mesh): MeshTree {
  const hierarchy = partition(centresOf(mesh), LEAF_SIZE);
  const { order } = hierarchy;
  const triangles = sharedArray(Uint32Array, mesh.triangles.length);
  for (let i = 0; i < order.length; i++) {
    for (let corner = 0; corner < 3; corner++)
      triangles[3 * i + corner] = mesh.triangles[3 * order[i] + corner];
  }
  const bounds = sharedArray(Float64Array, NODE_SIZE * hierarchy.children.length);
  const tree = { ...hierarchy, positions: mesh.positions, triangles, bounds, box: boxOf(mesh.positions) };
  const normals = new Float32Array(3 * hierarchy.children.length);
  // Children come after their parents.
  for (let node = hierarchy.children.length - 1; node >= ROOT; node--) {
    if (hierarchy.children[node] === 0) measureLeaf(tree, node, normals);
    else joinChildren(tree, node, normals);
    fitLid(tree, node, normals);
  }
  return tree;
}

/** The middle of each triangle's box, which keeps the two halves of a quad together. */
function centresOf({ positions, triangles }: Mesh): Float32Array {
  const centres = new Float32Array(triangles.length);
  for (let i = 0; i < triangles.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[i] + axis];
      const b = positions[3 * triangles[i + 1] + axis];
      const c = positions[3 * triangles[i + 2] + axis];
      centres[i + axis] = (Math.min(a, b, c) + Math.max(a, b, c)) / 2;
    }
  }
  return centres;
}

function measureLeaf(
  { positions: p, triangles, bounds, starts, ends }: MeshTree,
  node: number,
  normals: Float32Array,
) {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  for (let i = 3 * starts[node]; i < 3 * ends[node]; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    minX = Math.min(minX, p[a], p[b], p[c]);
    maxX = Math.max(maxX, p[a], p[b], p[c]);
    minY = Math.min(minY, p[a + 1], p[b + 1], p[c + 1]);
    maxY = Math.max(maxY, p[a + 1], p[b + 1], p[c + 1]);
    minZ = Math.min(minZ, p[a + 2], p[b + 2], p[c + 2]);
    maxZ = Math.max(maxZ, p[a + 2], p[b + 2], p[c + 2]);
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const nz = ux * vy - uy * vx;
    const upward = Math.sign(nz);
    normals[3 * node] += upward * (uy * vz - uz * vy);
    normals[3 * node + 1] += upward * (uz * vx - ux * vz);
    normals[3 * node + 2] += upward * nz;
  }
  const at = NODE_SIZE * node;
  bounds[at + MIN_X] = minX;
  bounds[at + MIN_Y] = minY;
  bounds[at + MIN_Z] = minZ;
  bounds[at + MAX_X] = maxX;
  bounds[at + MAX_Y] = maxY;
  bounds[at + MAX_Z] = maxZ;
}

function joinChildren({ bounds, children }: MeshTree, node: number, normals: Float32Array) {
  const child = children[node];
  const at = NODE_SIZE * node;
  const a = NODE_SIZE * child;
  const b = a + NODE_SIZE;
  bounds[at + MIN_X] = Math.min(bounds[a + MIN_X], bounds[b + MIN_X]);
  bounds[at + MIN_Y] = Math.min(bounds[a + MIN_Y], bounds[b + MIN_Y]);
  bounds[at + MIN_Z] = Math.min(bounds[a + MIN_Z], bounds[b + MIN_Z]);
  bounds[at + MAX_X] = Math.max(bounds[a + MAX_X], bounds[b + MAX_X]);
  bounds[at + MAX_Y] = Math.max(bounds[a + MAX_Y], bounds[b + MAX_Y]);
  bounds[at + MAX_Z] = Math.max(bounds[a + MAX_Z], bounds[b + MAX_Z]);
  for (let axis = 0; axis < 3; axis++) {
    normals[3 * node + axis] = normals[3 * child + axis] + normals[3 * child + 3 + axis];
  }
}

/** Lays the lid square to the node's mean normal, or level where that fits as closely. */
function fitLid(
  { positions, triangles, bounds, children, starts, ends }: MeshTree,
  node: number,
  normals: Float32Array,
) {
  const at = NODE_SIZE * node;
  const gx = -normals[3 * node] / normals[3 * node + 2];
  const gy = -normals[3 * node + 1] / normals[3 * node + 2];
  const slope = Math.sqrt(gx * gx + gy * gy);
  if (!(slope > 1e-9 && slope < STEEPEST_LID)) return;

  let height = -Infinity;
  if (children[node] === 0 || ends[node] - starts[node] <= EXACT_LID_SIZE) {
    for (let i = 3 * starts[node], end = 3 * ends[node]; i < end; i++) {
      const v = 3 * triangles[i];
      height = Math.max(height, positions[v + 2] - gx * positions[v] - gy * positions[v + 1]);
    }
  } else {
    for (let c = NODE_SIZE * children[node], last = c + NODE_SIZE; c <= last; c += NODE_SIZE) {
      const isLevel = bounds[c + LID_SLOPE] === 0;
      const dx = bounds[c + LID_SLOPE] * bounds[c + LID_UPHILL_X] - gx;
      const dy = bounds[c + LID_SLOPE] * bounds[c + LID_UPHILL_Y] - gy;
      const atHighestCorner =
        bounds[c + (isLevel ? MAX_Z : LID_HEIGHT)] +
        dx * bounds[c + (dx > 0 ? MAX_X : MIN_X)] +
        dy * bounds[c + (dy > 0 ? MAX_Y : MIN_Y)];
      height = Math.max(height, atHighestCorner);
    }
  }
  const atLowestCorner =
    height + gx * bounds[at + (gx > 0 ? MIN_X : MAX_X)] + gy * bounds[at + (gy > 0 ? MIN_Y : MAX_Y)];
  if (atLowestCorner >= bounds[at + MAX_Z]) return;
  bounds[at + LID_SLOPE] = slope;
  bounds[at + LID_SINE] = slope / Math.sqrt(1 + slope * slope);
  bounds[at + LID_UPHILL_X] = gx / slope;
  bounds[at + LID_UPHILL_Y] = gy / slope;
  bounds[at + LID_HEIGHT] = height;
}
