import { atan2, cos, DEGREE, length2, sin } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import type { Curvature } from '../../geometry/nurbs/curvature.ts';
import { distance, planDistance } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { dot, moved, unit } from '../../geometry/vector.ts';
import { poseAt } from '../orient/pose.ts';
import { feedAlong, spanOf } from '../strip/course.ts';
import { type Station, stationOn } from '../strip/station.ts';
import { Terrain } from '../strip/terrain.ts';
import { type LeanBrief, Leaner } from './leaner.ts';
import type { Rest } from './search.ts';

const NODES_PER_RADIUS = 3;
const HEADING_STEP = 5 * DEGREE;
/** A node whose normal is further off than this says nothing of a station. */
const ALIKE = cos(5 * DEGREE);
/** Each node's lean is raised by this, since a blend of least leans may be too little. */
export const ADDED_LEAN = DEGREE;
/** Curvature under this, for each millimetre, has no sign. */
const FLAT = 1e-6;
const QUORUM = 3;
const MOST_KEPT = 200_000;
const AROUND = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j): Vec2 => [i, j]));

/** Its axis is in terms of the feed, the left of the feed and the normal. */
type Node = Pick<Station, 'point' | 'normal' | 'curvature'> & { readonly axis: Vec3 };

export interface Blend extends Rest {
  /** Whether enough nodes had a say, and none of them wanted more lean than this. */
  readonly isAgreed: boolean;
}

const kindOf = ({ greatest, least }: Curvature): number => Number(greatest > FLAT) + Number(least > FLAT);

/** A worker is given many passes of one cut in turn. A node depends only on its key, so keeping it changes nothing. */
const kept = new WeakMap<MeshTree, { key: string; nodes: Map<string, Node | undefined> }>();

/** Least leans on a square grid in plan, each found when it is first needed. */
export class LeanGrid {
  private readonly brief: LeanBrief;
  private readonly target: MeshTree;
  private readonly spacing: number;
  private readonly nodes: Map<string, Node | undefined>;

  constructor(brief: LeanBrief, target = brief.tree, spacing = brief.profile.radius / NODES_PER_RADIUS) {
    this.brief = brief;
    this.target = target;
    this.spacing = spacing;
    const key = JSON.stringify([brief.profile, brief.limit, brief.tolerance, spacing, brief.tree.box]);
    const known = kept.get(target);
    this.nodes = known?.key === key && known.nodes.size < MOST_KEPT ? known.nodes : new Map();
    kept.set(target, { key, nodes: this.nodes });
  }

  /**
   * A blend of the nodes round a station, by inverse square distance, if any is like it. Axes are blended as the
   * surface sees them, so that the turn of the normal between nodes adds no error.
   */
  blendAt(station: Station): Blend | undefined {
    const { point, normal, feed, curvature } = station;
    const [column, row] = [0, 1].map((k) => Math.round(point[k] / this.spacing));
    const heading = Math.round(atan2(feed[1], feed[0]) / HEADING_STEP);
    const nodes = AROUND.flatMap(([i, j]) => this.nodeAt(column + i, row + j, heading) ?? []).filter(
      (node) => dot(node.normal, normal) > ALIKE && kindOf(node.curvature) === kindOf(curvature),
    );
    if (nodes.length === 0) return undefined;
    const axis = unit(
      nodes.reduce<Vec3>(
        (sum, node) => moved(sum, node.axis, 1 / (planDistance(node.point, point) ** 2 + 1e-12)),
        [0, 0, 0],
      ),
    );
    const [lean, azimuth] = [atan2(length2(axis[0], axis[1]), axis[2]), atan2(axis[1], axis[0])];
    const isAgreed = nodes.length >= QUORUM && nodes.every((node) => distance(node.axis, axis) < ADDED_LEAN);
    return { ...poseAt(station, this.brief.profile, lean, azimuth), lean, azimuth, isAgreed };
  }

  private nodeAt(column: number, row: number, heading: number): Node | undefined {
    const key = `${column} ${row} ${heading}`;
    if (!this.nodes.has(key)) this.nodes.set(key, this.found(column, row, heading * HEADING_STEP));
    return this.nodes.get(key);
  }

  /** The kernels break ties by what they were last asked, so each node has fresh ones. */
  private found(column: number, row: number, heading: number): Node | undefined {
    const { brief, target, spacing } = this;
    const shape = new Terrain(target, spanOf(brief.profile)).at(column * spacing, row * spacing);
    if (!shape) return undefined;
    const rest = new Leaner(brief).freeAt(
      stationOn(shape, feedAlong(shape, [cos(heading), sin(heading), 0])),
    );
    if (!rest) return undefined;
    const { point, normal, curvature } = shape;
    const [lean, { azimuth }] = [rest.lean + ADDED_LEAN, rest];
    return {
      point,
      normal,
      curvature,
      axis: [sin(lean) * cos(azimuth), sin(lean) * sin(azimuth), cos(lean)],
    };
  }
}
