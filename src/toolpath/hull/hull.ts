import { atan2, cos, sin, TURN } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import { cross, dot, minus, moved, scaled, unit } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';

export interface Face {
  readonly corners: readonly [number, number, number];
  readonly centroid: Vec3;
  /** A unit vector into the cutter. */
  readonly normal: Vec3;
  /** The faces that share an edge with it. */
  readonly neighbours: readonly number[];
}

/** The cutting end of a cutter as a polyhedron, with its tip at the origin and no lid. */
export interface Hull {
  readonly points: readonly Vec3[];
  /** From the tip outwards. */
  readonly faces: readonly Face[];
  /** How far the true corner stands outside the bands that stand for it. */
  readonly profileError: number;
}

/** The turn from the flat to the side or the cone. */
const cornerAngleOf = ({ coneSlope }: Profile): number => atan2(1, 1 / coneSlope);

/** The distance from the axis and the height of each ring. With no corner, they are spread over the end. */
function outlineOf(profile: Profile, rings: number): { outline: Vec2[]; bands: number } {
  const { flat, corner, radius, coneStart, shoulder } = profile;
  const shares = (count: number) => Array.from({ length: count }, (_, i) => (i + 1) / count);
  if (corner === 0) return { outline: shares(rings).map((s) => [s * radius, s * shoulder]), bands: 1 };
  const inner: Vec2[] = flat > 0 ? [[flat, 0]] : [];
  const outer: Vec2[] = coneStart < radius ? [[radius, shoulder]] : [];
  const bands = rings - inner.length - outer.length;
  const arc = shares(bands).map((share): Vec2 => {
    const angle = share * cornerAngleOf(profile);
    return [flat + corner * sin(angle), corner * (1 - cos(angle))];
  });
  return { outline: [...inner, ...arc, ...outer], bands };
}

/** The tip and rings of equal count, about `count` points in all. */
export function hullOf(profile: Profile, count: number): Hull {
  const around = count < 75 ? 12 : count < 200 ? 15 : 24;
  const { outline, bands } = outlineOf(profile, Math.max(2, Math.round((count - 1) / around)));
  const points: Vec3[] = [[0, 0, 0]];
  const triangles: Face['corners'][] = [];
  outline.forEach(([out, height], ring) => {
    const at = (level: number, i: number) => (level < 0 ? 0 : 1 + level * around + (i % around));
    for (let i = 0; i < around; i++) {
      // One face of each ring looks straight ahead.
      const angle = (TURN * (i - 0.5)) / around;
      points.push([out * cos(angle), out * sin(angle), height]);
      triangles.push([at(ring - 1, i), at(ring, i), at(ring, i + 1)]);
      if (ring > 0) triangles.push([at(ring - 1, i), at(ring, i + 1), at(ring - 1, i + 1)]);
    }
  });
  const facesAt = points.map((): number[] => []);
  triangles.forEach((corners, face) => corners.forEach((corner) => facesAt[corner].push(face)));
  const faces = triangles.map((corners, face): Face => {
    const [a, b, c] = corners.map((corner) => points[corner]);
    const neighbours = corners.flatMap((corner, k) =>
      facesAt[corner].filter((other) => other !== face && triangles[other].includes(corners[(k + 1) % 3])),
    );
    return { corners, centroid: centroidOf(a, b, c), normal: normalOf(a, b, c), neighbours };
  });
  return { points, faces, profileError: profile.corner * (1 - cos(cornerAngleOf(profile) / bands / 2)) };
}

const centroidOf = (a: Vec3, b: Vec3, c: Vec3): Vec3 => scaled(moved(moved(a, b, 1), c, 1), 1 / 3);

export const normalOf = (a: Vec3, b: Vec3, c: Vec3): Vec3 => unit(cross(minus(b, a), minus(c, a)));

/** A vector after the smallest rotation that takes one unit vector to another, which must not be its opposite. */
export function turned(vector: Vec3, from: Vec3, to: Vec3): Vec3 {
  const about = cross(from, to);
  const once = cross(about, vector);
  return moved(moved(vector, once, 1), cross(about, once), 1 / (1 + dot(from, to)));
}
