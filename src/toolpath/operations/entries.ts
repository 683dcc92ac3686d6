import type { Entry } from '../../base/fields.ts';
import { cos, sin, TURN } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { chordsPerTurn } from '../../geometry/polygon.ts';
import { mix, planDistance, pointAt, pointCount, type Polyline } from '../../geometry/polyline.ts';

export const ENTRIES = {
  helix: { label: 'Helix', help: 'Spirals down where there is room, and ramps elsewhere.' },
  ramp: { label: 'Ramp', help: 'Works down back and forth along the pass.' },
} satisfies Record<string, Entry>;

/** Turns round `start`, coming down `depth` no more steeply than `slope`, then moves in to it. */
export function helixTo(
  start: Vec3,
  depth: number,
  slope: number,
  radius: number,
  turn: 1 | -1,
  sagitta: number,
): Polyline {
  const perTurn = chordsPerTurn(radius, sagitta);
  const chord = 2 * radius * sin(Math.PI / perTurn);
  const chords = Math.ceil(depth / (slope * chord));
  const points: number[] = [];
  for (let left = chords; left >= 0; left--) {
    const angle = (-turn * TURN * (left % perTurn)) / perTurn;
    points.push(
      start[0] + radius * cos(angle),
      start[1] + radius * sin(angle),
      start[2] + (depth * left) / chords,
    );
  }
  return Float64Array.from([...points, ...start]);
}

/** Goes back and forth over at most `longest` of a level pass, to end at its start `depth` lower. */
export function rampTo(pass: Polyline, depth: number, slope: number, longest: number): Polyline {
  const wanted = Math.min(longest, depth / slope / 2);
  const leg = [pointAt(pass, 0)];
  let length = 0;
  for (let i = 1; i < pointCount(pass) && length < wanted; i++) {
    const step = planDistance(pointAt(pass, i - 1), pointAt(pass, i));
    if (step === 0) continue;
    leg.push(mix(pointAt(pass, i - 1), pointAt(pass, i), Math.min(1, (wanted - length) / step)));
    length = Math.min(wanted, length + step);
  }
  const trips = Math.max(1, Math.ceil(depth / slope / (2 * length) - 1e-9));
  const thereAndBack = [...leg.slice(1), ...leg.slice(0, -1).reverse()];
  const way = [leg[0], ...Array.from({ length: trips }, () => thereAndBack).flat()];
  const points = Float64Array.from(way.flat());
  for (let i = way.length - 2, left = 0; i >= 0; i--) {
    left += planDistance(way[i], way[i + 1]);
    points[3 * i + 2] += (depth * left) / (2 * trips * length);
  }
  return points;
}
