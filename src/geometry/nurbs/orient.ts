import type { Vec3 } from '../box.ts';
import { cross, dot, lengthOf3, minus, moved } from '../vector.ts';
import { pointsOnGrid, roughLines } from './grid.ts';
import { findJoins } from './joins.ts';
import type { Patch } from './patch.ts';
import { turnOver } from './transform.ts';

export interface Oriented {
  /** In the order given. Those that faced the wrong way have u reversed. */
  readonly patches: readonly Patch[];
  /** Groups of patches that share edges. */
  readonly bodies: number;
  /** Sides of patches that meet no other. */
  readonly openEdges: number;
}

const SAMPLES = 12;
/** A sheet that shows less than this share of its area from above, on balance, is a wall or a tube. */
const UPRIGHT = 1e-3;

/** Turns patches so that neighbours agree, sheets face up, and closed bodies and tubes face out. */
export function orientPatches(patches: readonly Patch[]): Oriented {
  const { neighbours, openSides } = findJoins(patches);
  const signs = new Int8Array(patches.length);
  let bodies = 0;
  for (let first = 0; first < patches.length; first++) {
    if (signs[first] !== 0) continue;
    bodies++;
    signs[first] = 1;
    const group = [first];
    for (const member of group) {
      for (const { face, isOpposed } of neighbours[member]) {
        if (signs[face] !== 0) continue;
        signs[face] = isOpposed ? -signs[member] : signs[member];
        group.push(face);
      }
    }
    const quads = group.flatMap((face) => quadsOf(patches[face], signs[face]));
    const isClosed = group.every((face) => openSides[face] === 0);
    if (facesAway(quads, isClosed)) for (const face of group) signs[face] *= -1;
  }
  return {
    patches: patches.map((patch, face) => (signs[face] > 0 ? patch : turnOver(patch))),
    bodies,
    openEdges: openSides.reduce((sum, sides) => sum + sides, 0),
  };
}

interface Quad {
  readonly corner: Vec3;
  /** The normal, as long as twice the area. */
  readonly area: Vec3;
}

function quadsOf(patch: Patch, sign: number): Quad[] {
  const [us, vs] = roughLines(patch, SAMPLES);
  const points = pointsOnGrid(patch, us, vs);
  const at = (i: number, j: number): Vec3 => {
    const p = 3 * (i * vs.length + j);
    return [points[p], points[p + 1], points[p + 2]];
  };
  const quads: Quad[] = [];
  for (let i = 1; i < us.length; i++) {
    for (let j = 1; j < vs.length; j++) {
      const [rising, falling] = [minus(at(i, j), at(i - 1, j - 1)), minus(at(i - 1, j), at(i, j - 1))];
      quads.push({ corner: at(i, j), area: sign > 0 ? cross(rising, falling) : cross(falling, rising) });
    }
  }
  return quads;
}

function facesAway(quads: readonly Quad[], isClosed: boolean): boolean {
  const sum = (of: (quad: Quad) => number) => quads.reduce((total, quad) => total + of(quad), 0);
  const upward = sum(({ area }) => area[2]);
  const whole = sum(({ area }) => lengthOf3(area));
  if (!isClosed && Math.abs(upward) > UPRIGHT * whole) return upward < 0;
  const middle = quads.reduce<Vec3>((total, { corner }) => moved(total, corner, 1 / quads.length), [0, 0, 0]);
  return sum(({ corner, area }) => dot(minus(corner, middle), area)) < -1e-9 * whole * Math.sqrt(whole);
}
