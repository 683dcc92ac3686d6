import { atan2, length2, TURN } from '../../base/maths.ts';
import type { Toolpath } from '../../toolpath/toolpath.ts';
import type { ArcRule, Grid, GridArc, GridPoint } from './types.ts';

// Below these a control may mistake an arc for a full circle, or for a point.
const SMALLEST_RADIUS = 0.05;
const SHORTEST_CHORD = 0.02;
/** Past this, single-precision controls lose microns. */
const LARGEST_RADIUS = 1000;
/** Ends that are closer than this are one point, whatever rounding says about their order. */
const SAME_POINT = 1e-6;

/** An arc of a toolpath, in millimetres. Its ends are measured from its centre. */
export interface Arc {
  readonly centreX: number;
  readonly centreY: number;
  readonly startX: number;
  readonly startY: number;
  readonly startZ: number;
  readonly endX: number;
  readonly endY: number;
  readonly endZ: number;
  readonly startRadius: number;
  readonly endRadius: number;
  readonly turn: number;
  /** The angle covered, never negative. */
  readonly sweep: number;
}

/** The arc that arrives at a pose. */
export function arcAt({ tips, centres, turns }: Toolpath, pose: number): Arc {
  const centreX = centres[2 * pose];
  const centreY = centres[2 * pose + 1];
  const startX = tips[3 * pose - 3] - centreX;
  const startY = tips[3 * pose - 2] - centreY;
  const endX = tips[3 * pose] - centreX;
  const endY = tips[3 * pose + 1] - centreY;
  const turn = turns[pose];
  const angle = turn * atan2(startX * endY - startY * endX, startX * endX + startY * endY);
  const isPoint = length2(endX - startX, endY - startY) < SAME_POINT;
  return {
    centreX,
    centreY,
    startX,
    startY,
    startZ: tips[3 * pose - 1],
    endX,
    endY,
    endZ: tips[3 * pose + 2],
    startRadius: length2(startX, startY),
    endRadius: length2(endX, endY),
    turn,
    sweep: isPoint ? 0 : angle < 0 ? angle + TURN : angle,
  };
}

/**
 * The arc as it will be printed between two printed points. Undefined if the control might refuse it, or
 * if the curve that the printed numbers describe is more than `allowed` from the true one.
 */
export function printArc(
  arc: Arc,
  from: GridPoint,
  to: GridPoint,
  { stepsPerMm }: Grid,
  rule: ArcRule,
  allowed: number,
): GridArc | undefined {
  if (from.z !== to.z && !rule.helices) return undefined;
  if (arc.startRadius < SMALLEST_RADIUS || arc.startRadius > LARGEST_RADIUS) return undefined;
  if (length2(to.x - from.x, to.y - from.y) < SHORTEST_CHORD * stepsPerMm) return undefined;

  const centreX = Math.round(arc.centreX * stepsPerMm);
  const centreY = Math.round(arc.centreY * stepsPerMm);
  const startRadius = length2(from.x - centreX, from.y - centreY) / stepsPerMm;
  const endRadius = length2(to.x - centreX, to.y - centreY) / stepsPerMm;
  if (Math.abs(startRadius - endRadius) > rule.radiusSlack) return undefined;

  // Some controls keep the first radius and some blend into the second, so allow for either anywhere.
  const shiftX = centreX / stepsPerMm - arc.centreX;
  const shiftY = centreY / stepsPerMm - arc.centreY;
  const grown = Math.max(startRadius, endRadius) - Math.min(arc.startRadius, arc.endRadius);
  const shrunk = Math.max(arc.startRadius, arc.endRadius) - Math.min(startRadius, endRadius);
  const radial =
    Math.max(grown + mostOutwards(arc, shiftX, shiftY), shrunk + mostOutwards(arc, -shiftX, -shiftY)) +
    (shiftX * shiftX + shiftY * shiftY) / arc.startRadius;

  // An end that slides along a helix also moves the helix up or down.
  const slide = Math.max(
    length2(from.x / stepsPerMm - arc.centreX - arc.startX, from.y / stepsPerMm - arc.centreY - arc.startY),
    length2(to.x / stepsPerMm - arc.centreX - arc.endX, to.y / stepsPerMm - arc.centreY - arc.endY),
  );
  const slope = Math.abs(arc.endZ - arc.startZ) / (arc.sweep * arc.startRadius);
  const vertical =
    Math.max(Math.abs(from.z / stepsPerMm - arc.startZ), Math.abs(to.z / stepsPerMm - arc.endZ)) +
    Math.min(1, slope) * (slide + 2 * length2(shiftX, shiftY));

  if (length2(radial, vertical) > allowed) return undefined;
  return { i: centreX - from.x, j: centreY - from.y, turn: arc.turn };
}

/** The most that shifting an arc moves any of its points away from the old centre. */
function mostOutwards(arc: Arc, x: number, y: number): number {
  const afterStart = arc.turn * (arc.startX * y - arc.startY * x) >= 0;
  const beforeEnd = arc.turn * (x * arc.endY - y * arc.endX) >= 0;
  if (arc.sweep > Math.PI ? afterStart || beforeEnd : afterStart && beforeEnd) return length2(x, y);
  return Math.max(
    (arc.startX * x + arc.startY * y) / arc.startRadius,
    (arc.endX * x + arc.endY * y) / arc.endRadius,
  );
}
