import { atan2, cos, DEGREE, length2, sin, TURN } from '../../base/maths.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { carvedWithBall, ease, softMax, softMin } from './carving.ts';
import { MeshBuilder } from './mesh-builder.ts';

// The shell is drawn with its hinge near the origin and its fan towards +Y.
const FAN_CENTRE_Y = 34;
const FAN_RADIUS = 45;
/** The flutes and the fan's two sides point back to here. */
const APEX_Y = -14;
const HALF_SPREAD = 47 * DEGREE;
const FLUTE_ANGLE = 10.5 * DEGREE;
const RIM_HEIGHT = 13;
const EAR_HEIGHT = 8;
const BOWL_DEPTH = 9;

/** The whole outline is in sight from here, so the mesh is rings round it. */
const HUB_Y = 6;
const SPOKES = 480;
const RINGS = 80;

/** 1 along the middle of a flute, and -1 on the rib between two. */
const flute = (x: number, y: number): number => cos((TURN * atan2(x, y - APEX_Y)) / FLUTE_ANGLE);

/** Roughly the distance inside the fan's edge, but with no crease down the middle. */
function insideFan(x: number, y: number, lobes: number): number {
  const radius = FAN_RADIUS + lobes;
  const fromCentreY = y - FAN_CENTRE_Y;
  const round = (radius * radius - x * x - fromCentreY * fromCentreY) / (2 * radius);
  const side = (sign: number) => (y - APEX_Y) * sin(HALF_SPREAD) + sign * x * cos(HALF_SPREAD);
  return softMin(round, softMin(side(1), side(-1), 24), 10);
}

const lobesAt = (x: number, y: number): number => 1.2 * flute(x, y) * ease(y, 15, 45);

function insideOutline(x: number, y: number): number {
  const ears = softMin(softMin(23 - Math.abs(x) - 0.15 * (y + 11), y + 11, 7), 20 - y, 7);
  return softMax(insideFan(x, y, lobesAt(x, y)), ears, 5);
}

function drawnHeight(x: number, y: number): number {
  const inset = insideFan(x, y, lobesAt(x, y) * (1 - ease(insideFan(x, y, 0), 0, 14)));
  const fromApex = length2(x, y - APEX_Y);
  // The upper part of an S-curve: steep at the rim, and level in the middle.
  const dish = RIM_HEIGHT - (BOWL_DEPTH * (ease(inset, -22, 24) - ease(2, -22, 24))) / (1 - ease(2, -22, 24));
  const rolledEdge = RIM_HEIGHT + 1 - 7 * (1 - ease(inset, -5, 3));
  const fan = softMin(dish, rolledEdge, 3) - 1.05 * ease(fromApex, 4, 80) * flute(x, y);
  const ears = EAR_HEIGHT + 0.3 * ease(fromApex, 8, 24) * cos(22 * atan2(x, y - APEX_Y));
  return inset > 2 ? fan : ears + (fan - ears) * ease(inset, -4, 0);
}

/** How far the outline is from the hub in one direction, by bisection. */
function reachAlong(dx: number, dy: number): number {
  let inside = 0;
  let outside = 100;
  for (let step = 0; step < 30; step++) {
    const middle = (inside + outside) / 2;
    if (insideOutline(middle * dx, HUB_Y + middle * dy) > 0) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** A fluted dish in the shape of a scallop shell, about 90 mm across. */
export function buildShell(): Mesh {
  const height = carvedWithBall(drawnHeight, {
    corner: [-52, -18],
    side: 104,
    cellSize: 0.4,
    ballRadius: 3.2,
  });
  const outline = Array.from({ length: SPOKES }, (_, spoke) => {
    // Spokes crowd towards the fan, where they are longest.
    const even = (TURN * spoke) / SPOKES;
    const angle = even - 0.45 * sin(even);
    const reach = reachAlong(-sin(angle), cos(angle));
    return [-reach * sin(angle), reach * cos(angle)];
  });

  const builder = new MeshBuilder();
  const vertexAt = (x: number, y: number) => builder.vertex(x, y - FAN_CENTRE_Y, height(x, y));
  let inner = [vertexAt(0, HUB_Y)];
  for (let ring = 1; ring <= RINGS; ring++) {
    // Rings crowd towards the rim, where the surface bends most, and short ones skip spokes.
    const share = (ring / RINGS) * (1.5 - (0.5 * ring) / RINGS);
    const stride = share < 0.1 ? 8 : share < 0.25 ? 2 : 1;
    const outer = outline
      .filter((_, spoke) => spoke % stride === 0)
      .map(([x, y]) => vertexAt(share * x, HUB_Y + share * y));
    builder.band(outer, inner);
    inner = outer;
  }
  builder.closeBelow(inner, 0, HUB_Y - FAN_CENTRE_Y);
  return builder.toMesh();
}
