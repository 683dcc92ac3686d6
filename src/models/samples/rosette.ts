import { atan2, clamp, cos, length2, sin, TURN } from '../../base/maths.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { arch, carvedWithBall, ease } from './carving.ts';
import { MeshBuilder } from './mesh-builder.ts';

const RADIUS = 40;
const GROUND = 3.6;
const PETALS = 8;
const BEADS = 48;
const RINGS = 124;

/** One layer of petals, which tuck under the layer above and lift towards their tips. */
interface Whorl {
  /** Half a petal's turn, or none. */
  readonly offset: 0 | 0.5;
  readonly length: number;
  readonly halfWidth: number;
  /** Where the petal is widest, as a share of its length. */
  readonly belly: number;
  readonly rootHeight: number;
  readonly tipHeight: number;
  /** The surface, from the share of the width and of the length at a point, and its distance from the midrib. */
  readonly modelling: (across: number, along: number, fromMidrib: number) => number;
}

const WHORLS: readonly Whorl[] = [
  {
    // Leaves, with a raised midrib and veins that sweep towards the tip.
    offset: 0.5,
    length: 32.5,
    halfWidth: 7.6,
    belly: 0.7,
    rootHeight: 3.6,
    tipHeight: 5.2,
    modelling: (across, along, fromMidrib) =>
      0.8 * (1 - ease(fromMidrib, 0, 1.6)) +
      0.22 * ease(across, 0.1, 0.5) * sin(56 * along - 1.7 * fromMidrib),
  },
  {
    // Broad petals, scooped either side of a ridge.
    offset: 0,
    length: 31.5,
    halfWidth: 8.3,
    belly: 0.68,
    rootHeight: 4.9,
    tipHeight: 7.9,
    modelling: (across, along, fromMidrib) =>
      -1.5 * (1 - ease(across, 0.2, 0.9)) * (1 - ease(along, 0.75, 0.97)) +
      0.9 * (1 - ease(fromMidrib, 0, 1.9)) * (1 - ease(along, 0.65, 0.9)),
  },
  {
    // Small cupped petals.
    offset: 0.5,
    length: 19,
    halfWidth: 4.9,
    belly: 0.66,
    rootHeight: 6.6,
    tipHeight: 9.4,
    modelling: (across, along) => -1.2 * (1 - ease(across, 0, 0.9)) * (1 - ease(along, 0.68, 0.96)),
  },
];

/** The angle from the nearest of `count` spokes. */
function fromSpoke(angle: number, count: number, offset = 0): number {
  const turns = (angle / TURN) * count + offset;
  return ((turns - Math.round(turns)) * TURN) / count;
}

/** A petal's half width: round in the shoulder, and drawn out to a point. */
function petalWidth({ halfWidth, belly }: Whorl, along: number): number {
  if (along < belly) return halfWidth * sin(((along / belly) * TURN) / 4);
  const t = Math.min(1, (along - belly) / (1 - belly));
  return halfWidth * (0.65 * (1 - t * t) + 0.35 * (1 - ease(t, 0, 1)));
}

function whorlHeight(whorl: Whorl, radius: number, angle: number): number {
  const turn = fromSpoke(angle, PETALS, whorl.offset);
  const along = (radius * cos(turn)) / whorl.length;
  const fromMidrib = Math.abs(radius * sin(turn));
  const width = petalWidth(whorl, along);
  const inset = (width - fromMidrib) * (1 - 0.45 * ease(along, whorl.belly, 0.9));
  if (!(inset > 0)) return 0;
  const lift = whorl.rootHeight + (whorl.tipHeight - whorl.rootHeight) * ease(along, 0.15, 0.9);
  const roundedEdge = 1.3 * (1 - ease(inset, -0.9, 0.9)) * 2;
  return lift + whorl.modelling(fromMidrib / width, along, fromMidrib) - roundedEdge;
}

const bead = (distance: number, radius: number, foot: number, rise: number): number =>
  distance < radius ? foot + rise * (1 - (distance * distance) / (radius * radius)) : 0;

/** The distance to the nearest of `count` points on a circle. */
function toRingOf(count: number, ringRadius: number, radius: number, angle: number): number {
  const turn = fromSpoke(angle, count);
  return length2(radius * cos(turn) - ringRadius, radius * sin(turn));
}

function drawnHeight(x: number, y: number): number {
  const radius = length2(x, y);
  const angle = atan2(y, x);
  const frame =
    GROUND +
    1.6 * ease(radius, 31.5, 33.8) +
    2.2 * ease(radius, 36.6, 38.8) -
    1.1 * (1 - arch(clamp((radius - 38.6) / 1.7, 0, 1)));
  return Math.max(
    frame,
    bead(toRingOf(BEADS, 35, radius, angle), 2, 5, 2.1),
    bead(radius, 3.9, 7.8, 2.2),
    bead(toRingOf(PETALS, 5.7, radius, angle), 2.1, 7.3, 1.9),
    radius < 6 ? 7.4 : 0,
    ...WHORLS.map((whorl) => whorlHeight(whorl, radius, angle)),
  );
}

/** A round plaque, 80 mm across and 10 mm thick: three layers of petals in a beaded frame. */
export function buildRosette(): Mesh {
  const height = carvedWithBall(drawnHeight, {
    corner: [-42, -42],
    side: 84,
    cellSize: 0.2,
    ballRadius: 1.55,
  });
  const builder = new MeshBuilder();
  let inner = [builder.vertex(0, 0, height(0, 0))];
  for (let ring = 1; ring <= RINGS; ring++) {
    const radius = (RADIUS * ring) / RINGS;
    // A whole number of vertices to each half petal, so that every petal is meshed alike.
    const count = 2 * PETALS * Math.ceil(0.37 * ring);
    const outer = Array.from({ length: count }, (_, step) => {
      const x = radius * cos((TURN * step) / count);
      const y = radius * sin((TURN * step) / count);
      return builder.vertex(x, y, height(x, y));
    });
    builder.band(outer, inner);
    inner = outer;
  }
  builder.closeBelow(inner, 0, 0);
  return builder.toMesh();
}
