import { DEGREE } from '../../base/maths.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import { facetNormal, triangleCount } from '../../geometry/mesh.ts';
import { cellOf, type FacetPoint, paint, type Painting } from '../../geometry/paint.ts';
import { pointAt } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import { profileOf } from '../../tooling/profile.ts';
import { Probe } from '../../toolpath/lean/aim.ts';
import { STEEP_TILT_LIMIT } from '../../toolpath/lean/settings.ts';
import { budgetOf } from '../../toolpath/tolerance.ts';
import { parabolicCurvesOf } from '../../toolpath/zones/band.ts';
import { BullOrBall } from '../../toolpath/zones/bull-or-ball.ts';
import { Fit, FlatFit, slackOf } from '../../toolpath/zones/flat-fit.ts';
import { PAIRS } from '../../toolpath/zones/pairs.ts';
import { Shape, shapesOf } from '../../toolpath/zones/shapes.ts';
import { surroundingsOf } from '../clearance.ts';
import type { Job } from '../schema.ts';
import type { Setup } from '../setup.ts';
import type { MapName } from './names.ts';
import { type Pairing, twoCutsOf } from './two-cutters.ts';

export interface SurfaceMap extends Omit<Painting, 'areas'> {
  /** Each class by name, in the order of their numbers. One number more is for what the map leaves out. */
  readonly shares: Readonly<Record<string, number>>;
  /** Of all that it does not leave out, in square millimetres. */
  readonly area: number;
}

function mapFrom({ areas, ...painting }: Painting, names: readonly string[]): SurfaceMap {
  const area = names.reduce((sum, _, i) => sum + areas[i], 0);
  return {
    ...painting,
    area,
    shares: Object.fromEntries(names.map((name, i) => [name, areas[i] / area || 0])),
  };
}

/** Of the whole surface but the face that the part stands on. */
export async function shapeMapOf(tree: MeshTree, work: WorkOptions = {}): Promise<SurfaceMap> {
  const { count, classAt, neighbours } = shapesOf(tree);
  const normal = new Float64Array(3);
  const isBase = ({ triangle, point }: FacetPoint) =>
    point[2] < tree.box.min[2] + 1e-6 && facetNormal(tree, triangle, normal) > 0 && normal[2] < 1e-9 - 1;
  const palette = {
    count: count + 1,
    neighbours,
    classAt: (place: FacetPoint) => (isBase(place) ? count : classAt(place)),
  };
  return mapFrom(await paint(tree, palette, work), Object.keys(Shape));
}

/** A facet with less upward share in its normal than this is a wall, which no pass from above finishes. */
const LEAST_UPWARD = 0.05;
/** Points that are nearer together than a cell over this are given one answer, on a coarse mesh and on a dense one. */
const GRAINS = { coarse: 16, dense: 3 };
const DENSE = 30_000;

/** Of what is seen from above. */
async function cutterMapOf(
  tree: MeshTree,
  names: readonly string[],
  choose: (spot: Spot) => number,
  work: WorkOptions,
) {
  // Each answer takes many drops, and a cutter blurs detail anyway.
  const cell = 1.5 * cellOf(tree);
  const grain = cell / (triangleCount(tree) > DENSE ? GRAINS.dense : GRAINS.coarse);
  const probe = new Probe(tree, grain / 10);
  const known = new Map<string, number>();
  const facing = new Float64Array(3);
  function classAt({ triangle, point }: FacetPoint): number {
    facetNormal(tree, triangle, facing);
    if (facing[2] < LEAST_UPWARD) return names.length;
    const key = `${point.map((value) => Math.round(value / grain))} ${Math.round(4 * facing[2])}`;
    let value = known.get(key);
    if (value === undefined) {
      const isCovered = (probe.at(point[0], point[1])?.[2] ?? -Infinity) > point[2] + grain;
      known.set(key, (value = isCovered ? names.length : choose({ point, normal: pointAt(facing, 0) })));
    }
    return value;
  }
  const painting = await paint(tree, { count: names.length + 1, classAt }, work, cell);
  return mapFrom({ ...painting, curves: new Float64Array() }, names);
}

/** Where each of a pair of cutters belongs. */
export async function pairMapOf(
  job: Job,
  setup: Setup,
  pairing: Pairing,
  work: WorkOptions = {},
): Promise<SurfaceMap> {
  const { tree, stock } = setup;
  const [{ tool, tilt, zone }, { tool: ball, scallop: ridge = 0 }] = twoCutsOf(job, pairing);
  const profile = profileOf(tool.cutter);
  if (!PAIRS[pairing.pair].leans) {
    const by = pairing.pair === 'bull-ball' ? 'scallop' : 'removal';
    const choice = new BullOrBall(tree, profile, profileOf(ball.cutter), ridge, by);
    return cutterMapOf(tree, ['bull', 'ball', 'neither'], (spot) => choice.at(spot), work);
  }
  const [least, most] = rotariesOf(job.machine)?.tilts ?? [0, Infinity];
  const fit = new FlatFit(tree, {
    profile,
    limit: Math.min((tilt?.limit ?? STEEP_TILT_LIMIT) * DEGREE, Math.max(-least, most)),
    slack: slackOf(ridge, budgetOf(job.tolerance).chord),
    table: stock.min[2],
    avoidance: { surroundings: surroundingsOf(job, setup), tool },
    parabolicCurves: zone?.kind === 'guard-band' ? await parabolicCurvesOf(tree, work) : undefined,
  });
  return cutterMapOf(tree, ['flat', 'ball'], ({ point: [x, y] }) => Number(fit.over(x, y) !== Fit.yes), work);
}

export const mapOf = (
  job: Job,
  setup: Setup,
  name: MapName,
  partner: Pairing['partner'],
  work?: WorkOptions,
) => (name === 'shape' ? shapeMapOf(setup.tree, work) : pairMapOf(job, setup, { pair: name, partner }, work));
