import { atan2, cos, length2, sin, TURN } from '../../base/maths.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { carvedWithBall, ease, softMin } from './carving.ts';
import { MeshBuilder } from './mesh-builder.ts';

const RADIUS = 40;
const GROUND = 4;
const PETALS = 8;
const TWISTS = 32;
const RINGS = 124;
/** Steep enough to cast a crisp shadow, and gentle enough for the mesh to follow. */
const EDGE_SLOPE = 2;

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
    // Leaves, folded along a raised midrib.
    offset: 0.5,
    length: 30,
    halfWidth: 7.4,
    belly: 0.68,
    rootHeight: 4.4,
    tipHeight: 6.4,
    modelling: (across, along, fromMidrib) => -0.22 * (length2(fromMidrib, 0.5) - 0.5),
  },
  {
    // Broad petals, scooped either side of a ridge.
    offset: 0,
    length: 29.5,
    halfWidth: 7.3,
    belly: 0.65,
    rootHeight: 5.6,
    tipHeight: 7.8,
    modelling: (across, along, fromMidrib) =>
      -1.5 * (1 - ease(across, 0.15, 0.95)) * (1 - ease(along, 0.72, 0.98)) +
      1.1 * (1 - ease(fromMidrib, 0, 2.1)) * (1 - ease(along, 0.65, 0.9)),
  },
  {
    // Small cupped petals.
    offset: 0.5,
    length: 17,
    halfWidth: 4.4,
    belly: 0.66,
    rootHeight: 6.8,
    tipHeight: 9.2,
    modelling: (across, along) => -1.3 * (1 - ease(across, 0, 1)) * (1 - ease(along, 0.68, 0.96)),
  },
];

/** The angle from the nearest of `count` spokes. */
function fromSpoke(angle: number, count: number, offset = 0): number {
  const turns = (angle / TURN) * count + offset;
  return ((turns - Math.round(turns)) * TURN) / count;
}

/** A petal's half width: round in the shoulder, and drawn out to a point. It is negative past the tip. */
function petalWidth({ halfWidth, belly }: Whorl, along: number): number {
  if (along < belly) return halfWidth * sin(((along / belly) * TURN) / 4);
  const t = (along - belly) / (1 - belly);
  return halfWidth * (0.7 * (1 - t * t) + 0.3 * (1 - ease(t, 0, 1)));
}

function whorlHeight(whorl: Whorl, radius: number, angle: number): number {
  const turn = fromSpoke(angle, PETALS, whorl.offset);
  const along = (radius * cos(turn)) / whorl.length;
  const fromMidrib = Math.abs(radius * sin(turn));
  const width = petalWidth(whorl, along);
  // Dividing by the outline's slope gives the distance to it, so the edge is alike all round.
  const slope = (petalWidth(whorl, along + 0.01) - width) / (0.01 * whorl.length);
  const inset = (width - fromMidrib) / length2(1, slope);
  const lift = whorl.rootHeight + (whorl.tipHeight - whorl.rootHeight) * ease(along, 0.15, 0.9);
  const face = lift + whorl.modelling(width > fromMidrib ? fromMidrib / width : 1, along, fromMidrib);
  return softMin(face, lift + EDGE_SLOPE * (inset - 0.1), 2);
}

/** A rounded knob, which has fallen by its `rise` at `radius` from its middle. */
const bead = (distance: number, radius: number, foot: number, rise: number): number =>
  foot + rise * (1 - (distance * distance) / (radius * radius));

/** The distance to the nearest of `count` points on a circle. */
function toRingOf(count: number, ringRadius: number, radius: number, angle: number): number {
  const turn = fromSpoke(angle, count);
  return length2(radius * cos(turn) - ringRadius, radius * sin(turn));
}

/** A rope moulding, whose strands cross it on a slant. */
function ropeHeight(radius: number, angle: number): number {
  const across = (radius - 36.6) / 3.5;
  const alongStrand = (fromSpoke(angle + 0.11 * across, TWISTS) * TWISTS) / (TURN / 2);
  const strand = 3.7 - 1.5 * alongStrand * alongStrand;
  return (
    GROUND +
    0.8 * ease(across, -1.4, -1) +
    strand * Math.max(0, 1 - across * across * (0.6 + 0.4 * across * across))
  );
}

function drawnHeight(x: number, y: number): number {
  const radius = length2(x, y);
  const angle = atan2(y, x);
  return Math.max(
    ropeHeight(radius, angle),
    bead(radius, 3.6, 7.8, 2.2),
    bead(toRingOf(PETALS, 5.8, radius, angle), 2, 7.4, 1.6),
    radius < 6 ? 7.4 : 0,
    ...WHORLS.map((whorl) => whorlHeight(whorl, radius, angle)),
  );
}

/** A round plaque, 80 mm across and 10 mm thick: three layers of petals in a rope border. */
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
