import { sharedArray } from '../base/buffers.ts';
import { type Box, boxOf } from './box.ts';
import { type Hierarchy, partition, ROOT } from './hierarchy.ts';
import { type ExactFaces, type Mesh, triangleCount } from './mesh.ts';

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

/** Small leaves search a little faster, and large ones halve the time and memory of a large mesh's tree. */
const leafSizeFor = (triangles: number): number => (triangles < 50_000 ? 4 : 8);
/** Up to this many triangles a lid is laid on the vertices; above it, on the children's lids. */
const EXACT_LID_SIZE = 24;
const STEEPEST_LID = 50;

export function indexMesh(mesh: Mesh): MeshTree {
  const { children, parents, starts, ends, order } = partition(
    centresOf(mesh),
    leafSizeFor(triangleCount(mesh)),
  );
  const { positions } = mesh;
  const triangles = reordered(sharedArray(Uint32Array, 3 * order.length), mesh.triangles, order);
  const bounds = sharedArray(Float64Array, NODE_SIZE * children.length);
  const nodes = { positions, triangles, bounds, children, starts, ends };
  const normals = new Float32Array(3 * children.length);
  // Children come after their parents.
  for (let node = children.length - 1; node >= ROOT; node--) {
    if (children[node] === 0) measureLeaf(nodes, node, normals);
    else joinChildren(nodes, node, normals);
    fitLid(nodes, node, normals);
  }
  const exact = mesh.exact && exactInOrder(mesh.exact, order);
  return {
    positions,
    triangles,
    exact,
    bodies: mesh.bodies && reordered(sharedArray(Uint32Array, order.length), mesh.bodies, order),
    bounds,
    children,
    parents,
    starts,
    ends,
    order,
    box: boxOf(positions),
  };
}

type Nodes = Pick<MeshTree, 'positions' | 'triangles' | 'bounds' | 'children' | 'starts' | 'ends'>;

/** Fills `result` with the values of each triangle in a new order. */
function reordered<Values extends Uint32Array | Float32Array | Float64Array>(
  result: Values,
  values: Values,
  order: Uint32Array,
): Values {
  const each = values.length / order.length;
  for (let i = 0; i < order.length; i++) {
    for (let k = 0; k < each; k++) result[each * i + k] = values[each * order[i] + k];
  }
  return result;
}

const exactInOrder = (exact: ExactFaces, order: Uint32Array): ExactFaces => ({
  ...exact,
  faces: reordered(sharedArray(Uint32Array, order.length), exact.faces, order),
  uvs: reordered(sharedArray(Float64Array, 6 * order.length), exact.uvs, order),
  errors: reordered(sharedArray(Float32Array, order.length), exact.errors, order),
});

/** The middle of each triangle's box, which keeps the two halves of a quad together. */
function centresOf({ positions, triangles }: Mesh): Float32Array {
  const centres = new Float32Array(triangles.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const first = 3 * triangles[i];
    const second = 3 * triangles[i + 1];
    const third = 3 * triangles[i + 2];
    for (let axis = 0; axis < 3; axis++) {
      // The least and greatest of three, without a branch for the processor to guess at.
      const middle = (positions[first + axis] + positions[second + axis]) / 2;
      const half = Math.abs(positions[first + axis] - middle);
      const c = positions[third + axis];
      centres[i + axis] = (2 * (middle + c) + Math.abs(middle + half - c) - Math.abs(middle - half - c)) / 4;
    }
  }
  return centres;
}

function measureLeaf(
  { positions: p, triangles, bounds, starts, ends }: Nodes,
  node: number,
  normals: Float32Array,
) {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  const end = 3 * ends[node];
  for (let i = 3 * starts[node]; i < end; i++) {
    const v = 3 * triangles[i];
    const x = p[v];
    const y = p[v + 1];
    const z = p[v + 2];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  let normalX = 0;
  let normalY = 0;
  let normalZ = 0;
  for (let i = 3 * starts[node]; i < end; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const nz = ux * vy - uy * vx;
    const upward = nz > 0 ? 1 : nz < 0 ? -1 : 0;
    normalX += upward * (uy * vz - uz * vy);
    normalY += upward * (uz * vx - ux * vz);
    normalZ += upward * nz;
  }
  normals[3 * node] = normalX;
  normals[3 * node + 1] = normalY;
  normals[3 * node + 2] = normalZ;
  const at = NODE_SIZE * node;
  bounds[at + MIN_X] = minX;
  bounds[at + MIN_Y] = minY;
  bounds[at + MIN_Z] = minZ;
  bounds[at + MAX_X] = maxX;
  bounds[at + MAX_Y] = maxY;
  bounds[at + MAX_Z] = maxZ;
}

function joinChildren({ bounds, children }: Nodes, node: number, normals: Float32Array) {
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
  { positions, triangles, bounds, children, starts, ends }: Nodes,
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
      const over = positions[v + 2] - gx * positions[v] - gy * positions[v + 1];
      if (over > height) height = over;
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
