import { boxOf, type Vec3 } from '../../geometry/box.ts';
import { derivativesAt } from '../../geometry/nurbs/derivatives.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import { domainOf, sizeU, sizeV } from '../../geometry/nurbs/patch.ts';
import { cross, dot, minus, moved } from '../../geometry/vector.ts';

const STEPS = 16;

/** The same face with its normal the other way, by running u backwards. */
export function turnedOver({ patch, loops }: Face): Face {
  const [u0, u1] = domainOf(patch);
  const mirrored = (u: number) => u0 + u1 - u;
  const [rows, width] = [sizeU(patch), 4 * sizeV(patch)];
  const points = new Float64Array(patch.points.length);
  for (let i = 0; i < rows; i++)
    points.set(patch.points.subarray(i * width, (i + 1) * width), (rows - 1 - i) * width);
  return {
    patch: { ...patch, points, knotsU: patch.knotsU.map(mirrored).reverse() },
    loops: loops?.map((loop) => loop.map((value, i) => (i % 2 ? value : mirrored(value)))),
  };
}

/** Where a line of constant v enters and leaves the face. */
function crossingsAt({ patch, loops }: Face, v: number): number[] {
  if (!loops) return domainOf(patch).slice(0, 2);
  const crossings = [];
  for (const loop of loops) {
    for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
      if (loop[a + 1] < v === loop[b + 1] < v) continue;
      crossings.push(loop[a] + ((loop[b] - loop[a]) * (v - loop[a + 1])) / (loop[b + 1] - loop[a + 1]));
    }
  }
  return crossings.sort((a, b) => a - b);
}

/** Whether the faces of a shell mostly look at its middle, by the sign of the volume that they enclose. */
export function facesInward(faces: readonly Face[]): boolean {
  const samples: { point: Vec3; normal: Vec3; share: number }[] = [];
  for (const face of faces) {
    const [, , v0, v1] = domainOf(face.patch);
    const dv = (v1 - v0) / STEPS;
    for (let row = 0.5; row < STEPS; row++) {
      const crossings = crossingsAt(face, v0 + row * dv);
      for (let k = 0; k < crossings.length; k += 2) {
        const du = (crossings[k + 1] - crossings[k]) / STEPS;
        for (let column = 0.5; column < STEPS; column++) {
          const at = derivativesAt(face.patch, crossings[k] + column * du, v0 + row * dv);
          samples.push({ point: at.point, normal: cross(at.du, at.dv), share: du * dv });
        }
      }
    }
  }
  const { min, max } = boxOf(Float64Array.from(samples.flatMap(({ point }) => point)));
  const middle = moved(min, minus(max, min), 0.5);
  const volumes = samples.map(({ point, normal, share }) => share * dot(minus(point, middle), normal));
  // A flat sheet encloses only rounding, and keeps the side that the file gave it.
  return (
    volumes.reduce((sum, volume) => sum + volume, 0) < -1e-6 * dot(minus(max, min), minus(max, min)) ** 1.5
  );
}
