import { atan2, length2 } from '../base/maths.ts';
import { pointCount, type Polyline } from '../geometry/polyline.ts';
import type { Move, ToolpathBuilder } from './toolpath.ts';

interface Arc {
  readonly turn: 1 | -1;
  readonly x: number;
  readonly y: number;
}

/** Outside these radii, rounding and single-precision controllers make arcs less true than lines. */
const LEAST_RADIUS = 0.2;
const GREATEST_RADIUS = 1000;
const LEAST_ARC_STEPS = 3;

/** Adds a line after its first point, as the fewest lines and arcs that stay within `tolerance` of it. */
export function addFitted(
  path: ToolpathBuilder,
  move: Move,
  line: Polyline,
  tolerance: number,
  hasArcs = true,
): void {
  const last = pointCount(line) - 1;
  for (let start = 0; start < last;) {
    const lineEnd = furthest(start + 1, last, (end) => isStraight(line, start, end, tolerance));
    const leastArcEnd = Math.max(start + LEAST_ARC_STEPS, lineEnd + 1);
    const fitsArc = (end: number) => arcThrough(line, start, end, tolerance) !== undefined;
    const hasArc = hasArcs && leastArcEnd <= last && fitsArc(leastArcEnd);
    const end = hasArc ? furthest(leastArcEnd, last, fitsArc) : lineEnd;
    const arc = hasArc ? arcThrough(line, start, end, tolerance) : undefined;
    path.add(move, line[3 * end], line[3 * end + 1], line[3 * end + 2], arc?.turn, arc?.x, arc?.y);
    start = end;
  }
}

/** A far index that fits, found by doubling then halving from one that is known to. */
function furthest(known: number, last: number, fits: (index: number) => boolean): number {
  let stride = 1;
  for (; known + stride <= last && fits(known + stride); stride *= 2) known += stride;
  for (stride >>= 1; stride > 0; stride >>= 1) {
    if (known + stride <= last && fits(known + stride)) known += stride;
  }
  return known;
}

function isStraight(line: Polyline, start: number, end: number, tolerance: number): boolean {
  const a = 3 * start;
  const ex = line[3 * end] - line[a];
  const ey = line[3 * end + 1] - line[a + 1];
  const ez = line[3 * end + 2] - line[a + 2];
  const lengthSq = ex * ex + ey * ey + ez * ez;
  for (let i = a + 3; i < 3 * end; i += 3) {
    const px = line[i] - line[a];
    const py = line[i + 1] - line[a + 1];
    const pz = line[i + 2] - line[a + 2];
    const share = Math.min(1, Math.max(0, (px * ex + py * ey + pz * ez) / lengthSq || 0));
    const offSq = (px - share * ex) ** 2 + (py - share * ey) ** 2 + (pz - share * ez) ** 2;
    if (offSq > tolerance * tolerance) return false;
  }
  return true;
}

/** The arc or helix through the ends and the middle point, if it follows every step between. */
function arcThrough(line: Polyline, start: number, end: number, tolerance: number): Arc | undefined {
  const a = 3 * start;
  const middle = 3 * ((start + end) >> 1);
  const mx = line[middle] - line[a];
  const my = line[middle + 1] - line[a + 1];
  const ex = line[3 * end] - line[a];
  const ey = line[3 * end + 1] - line[a + 1];
  const twiceCross = 2 * (mx * ey - my * ex);
  const toCentreX = (ey * (mx * mx + my * my) - my * (ex * ex + ey * ey)) / twiceCross;
  const toCentreY = (mx * (ex * ex + ey * ey) - ex * (mx * mx + my * my)) / twiceCross;
  const radius = length2(toCentreX, toCentreY);
  if (!(radius >= LEAST_RADIUS && radius <= GREATEST_RADIUS)) return undefined;
  const arc: Arc = { turn: twiceCross > 0 ? 1 : -1, x: line[a] + toCentreX, y: line[a + 1] + toCentreY };

  const angleOf = (x: number, y: number) =>
    atan2(arc.turn * (toCentreY * x - toCentreX * y), -(toCentreX * x + toCentreY * y));
  const sweep = angleOf(line[3 * end] - arc.x, line[3 * end + 1] - arc.y);
  if (sweep <= 0) return undefined;
  const climb = (line[3 * end + 2] - line[a + 2]) / sweep;
  let angleBefore = 0;
  let outwardBefore = 0;
  let upBefore = 0;
  for (let i = a + 3; i <= 3 * end; i += 3) {
    const angle = angleOf(line[i] - arc.x, line[i + 1] - arc.y);
    if (angle < angleBefore) return undefined;
    const outward = length2(line[i] - arc.x, line[i + 1] - arc.y) - radius;
    const up = line[i + 2] - line[a + 2] - climb * angle;
    // Between its ends a chord sags inwards from the arc.
    const sag = (radius * (angle - angleBefore) ** 2) / 8;
    const radial = Math.max(outward, outwardBefore, sag - Math.min(outward, outwardBefore));
    if (length2(radial, Math.max(Math.abs(up), Math.abs(upBefore))) > tolerance) return undefined;
    angleBefore = angle;
    outwardBefore = outward;
    upBefore = up;
  }
  return arc;
}
