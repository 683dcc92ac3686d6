import { sharedArray } from '../base/buffers.ts';
import { type Hierarchy, MAX_DEPTH, partition, ROOT } from '../geometry/hierarchy.ts';
import { distanceToProfile, type Profile } from '../tooling/profile.ts';

/** The upright moves of one tool, in short pieces under a tree. Plain data. */
export interface UprightPieces extends Hierarchy {
  readonly profile: Profile;
  /** x, y, z of the start, then of the end, for each piece. */
  readonly pieces: Float64Array;
  /** Least x and y, greatest x and y, and least z of the tips under each node. */
  readonly bounds: Float64Array;
}

const PRECISION = 2e-5;
const LEAF_SIZE = 2;

export function indexUpright(profile: Profile, pieces: Float64Array): UprightPieces {
  const centres = new Float32Array(pieces.length / 2);
  for (let i = 0; i < centres.length; i++) {
    const at = 2 * i - (i % 3);
    centres[i] = (pieces[at] + pieces[at + 3]) / 2;
  }
  const hierarchy = partition(centres, LEAF_SIZE);
  const { children, starts, ends, order } = hierarchy;
  const bounds = sharedArray(Float64Array, 5 * children.length);
  const include = (at: number, minX: number, minY: number, maxX: number, maxY: number, minZ: number) => {
    bounds[at] = Math.min(bounds[at], minX);
    bounds[at + 1] = Math.min(bounds[at + 1], minY);
    bounds[at + 2] = Math.max(bounds[at + 2], maxX);
    bounds[at + 3] = Math.max(bounds[at + 3], maxY);
    bounds[at + 4] = Math.min(bounds[at + 4], minZ);
  };
  for (let node = children.length - 1; node >= ROOT; node--) {
    const at = 5 * node;
    bounds[at] = bounds[at + 1] = bounds[at + 4] = Infinity;
    bounds[at + 2] = bounds[at + 3] = -Infinity;
    if (children[node] > 0) {
      for (let c = 5 * children[node], last = c + 5; c <= last; c += 5) {
        include(at, bounds[c], bounds[c + 1], bounds[c + 2], bounds[c + 3], bounds[c + 4]);
      }
      continue;
    }
    for (let end = 2 * starts[node]; end < 2 * ends[node]; end++) {
      const p = 6 * order[end >> 1] + 3 * (end & 1);
      include(at, pieces[p], pieces[p + 1], pieces[p], pieces[p + 1], pieces[p + 2]);
    }
  }
  return { ...hierarchy, profile, pieces, bounds };
}

const stack = new Uint32Array(2 * MAX_DEPTH);
const stackBounds = new Float64Array(2 * MAX_DEPTH);

/** The lesser of `best` and the signed distance to what the pieces sweep. */
export function distanceToUpright(
  tool: UprightPieces,
  x: number,
  y: number,
  z: number,
  best: number,
): number {
  const { profile, bounds, children, starts, ends, order } = tool;
  stack[0] = ROOT;
  stackBounds[0] = -Infinity;
  for (let size = 1; size > 0;) {
    if (stackBounds[--size] >= best - PRECISION) continue;
    const node = stack[size];
    const child = children[node];
    if (child === 0) {
      for (let i = starts[node]; i < ends[node]; i++)
        best = distanceToPiece(tool, 6 * order[i], x, y, z, best);
      continue;
    }
    // No tool in a node is nearer than one at its nearest place in plan and its lowest height.
    for (let next = child; next <= child + 1; next++) {
      const at = 5 * next;
      const gapX = x < bounds[at] ? bounds[at] - x : x > bounds[at + 2] ? x - bounds[at + 2] : 0;
      const gapY = y < bounds[at + 1] ? bounds[at + 1] - y : y > bounds[at + 3] ? y - bounds[at + 3] : 0;
      stack[size] = next;
      stackBounds[size++] = distanceToProfile(
        profile,
        Math.sqrt(gapX * gapX + gapY * gapY),
        z - bounds[at + 4],
      );
    }
    const second = stackBounds[size - 1];
    if (stackBounds[size - 2] < second) {
      stack[size - 1] = child;
      stack[size - 2] = child + 1;
      stackBounds[size - 1] = stackBounds[size - 2];
      stackBounds[size - 2] = second;
    }
  }
  return best;
}

/**
 * The lesser of `best` and the distance to one piece. The cutter is convex, so the distance is a convex
 * function of the place along the piece, and three values of it give a bound on all the rest.
 */
function distanceToPiece(
  { profile, pieces }: UprightPieces,
  at: number,
  x: number,
  y: number,
  z: number,
  best: number,
) {
  const px = x - pieces[at];
  const py = y - pieces[at + 1];
  const pz = z - pieces[at + 2];
  const dx = pieces[at + 3] - pieces[at];
  const dy = pieces[at + 4] - pieces[at + 1];
  const dz = pieces[at + 5] - pieces[at + 2];
  const distanceAt = (share: number) =>
    distanceToProfile(profile, Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2), pz - share * dz);

  let middle = 0.5;
  let before = distanceAt(0);
  let centre = distanceAt(middle);
  let after = distanceAt(1);
  for (let half = 0.25; half > 1e-9; half /= 2) {
    best = Math.min(best, before, centre, after);
    if (2 * centre - Math.max(before, after) >= best - PRECISION) break;
    const early = distanceAt(middle - half);
    const late = early < centre ? Infinity : distanceAt(middle + half);
    if (early < centre) [middle, after, centre] = [middle - half, centre, early];
    else if (late < centre) [middle, before, centre] = [middle + half, centre, late];
    else [before, after] = [early, late];
  }
  return best;
}
