import { defineTask, runStage, type Span, spansOf, type WorkOptions } from '../../base/work.ts';
import { PART, type Surroundings, ToolGuard } from '../../contact/clearance/guard.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { distance, pointAt } from '../../geometry/polyline.ts';
import { dot, lengthOf3, moved, type Pose, UP } from '../../geometry/vector.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import type { Rotaries } from '../rotaries.ts';
import { cellsOf, type Cone, coneOf, machineCone, overlap, SPHERE } from './directions.ts';
import { type Facets, facetsOf } from './facets.ts';
import { Offset } from './offset.ts';
import { onTable, shadowCaster, TABLE } from './shadow.ts';
import { coneIn, visibilityOf } from './visibility.ts';

/** Whether a tool can touch a place, and if not, why. */
export const Access = {
  upright: 0,
  /** Only by leaning. */
  leaning: 1,
  /** It cannot be seen from anywhere, as inside a sealed cavity or against the table. */
  hidden: 2,
  /** It can be seen only from directions that the machine cannot take. */
  beyondMachine: 3,
  /** The ball does not fit there. */
  tight: 4,
  /** Every direction in which it can be seen brings some of the tool against something. */
  blocked: 5,
} as const;
export type Access = (typeof Access)[keyof typeof Access];

export const isReached = (access: number): boolean => access <= Access.leaning;

export interface Reach {
  readonly facets: Facets;
  /** The visibility matrix. Take a facet's cone with `coneIn`. */
  readonly visible: Uint32Array;
  /** The Access of each facet. */
  readonly access: Uint8Array;
  /** For each facet that is tight or blocked, the index in `reasons` of what stops its most promising direction. */
  readonly why: Int16Array;
  readonly reasons: readonly Reason[];
}

/** Such as the holder, and "the vice". */
export interface Reason {
  readonly toolPart: string;
  readonly name: string;
}

interface Outcome {
  readonly access: Access;
  readonly reason?: Reason;
}

interface Scene {
  readonly surroundings: Surroundings;
  readonly tool: Tool;
  /** The machine's directions, besides upright. */
  readonly allowed: Cone;
}

/** The pose in which a cutter rests on a plane at a point. */
export function restingOn(profile: Profile, point: Vec3, normal: Vec3, axis: Vec3): Pose {
  const { flat, corner, radius, shoulder, coneSlope } = profile;
  const upward = dot(normal, axis);
  const sideways = moved(normal, axis, -upward);
  const outward = lengthOf3(sideways);
  const isOnRim = coneSlope < Infinity && outward > upward * coneSlope;
  const [out, up] = isOnRim ? [radius, shoulder] : [flat + corner * outward, corner - corner * upward];
  return { tip: moved(moved(point, sideways, outward > 1e-9 ? out / outward : 0), axis, -up), axis };
}

/** Tries the real tool at points of the part. */
class Toucher {
  private readonly scene: Scene;
  private readonly profile: Profile;
  private readonly guard: ToolGuard;
  private readonly ball?: Offset;
  private readonly shadowOf: ReturnType<typeof shadowCaster>;

  constructor(scene: Scene) {
    const { surroundings, tool } = scene;
    this.scene = scene;
    this.profile = profileOf(tool.cutter);
    this.guard = new ToolGuard(surroundings, tool);
    this.shadowOf = shadowCaster(tool, surroundings.margin);
    if (tool.cutter.shape === 'ball') this.ball = new Offset(surroundings.part, this.profile.radius);
  }

  outcomeAt(point: Vec3, normal: Vec3, visible: Cone): Outcome {
    const cells = cellsOf(overlap(visible, this.scene.allowed));
    const seat = this.seatAt(point, normal);
    if (seat && normal[2] > -1e-6 && this.guard.isClear(restingOn(this.profile, seat, normal, UP)))
      return { access: Access.upright };
    if (!visible.some(Boolean)) return { access: Access.hidden };
    if (!seat) {
      const isLow =
        point[2] + (normal[2] - 1) * this.profile.radius < this.scene.surroundings.part.box.min[2];
      return { access: Access.tight, reason: { toolPart: 'cutter', name: isLow ? TABLE : PART } };
    }
    if (cells.length === 0) return { access: Access.beyondMachine };
    const { clear, reason } = this.tried(seat, normal, cells, 1);
    return clear.length > 0 ? { access: Access.leaning } : { access: Access.blocked, reason };
  }

  clearAt(point: Vec3, normal: Vec3, visible: Cone): Cone {
    const seat = this.seatAt(point, normal);
    const cells = cellsOf(overlap(visible, this.scene.allowed));
    return coneOf(seat ? this.tried(seat, normal, cells, Infinity).clear : []);
  }

  /** Where the cutter is to rest. In a faceted hollow a ball must stand a little off, or it meets the next facet. */
  private seatAt(point: Vec3, normal: Vec3): Vec3 | undefined {
    const { radius } = this.profile;
    const { part, tolerance } = this.scene.surroundings;
    if (!this.ball) return point;
    const centre = this.ball.repaired(moved(point, normal, radius), tolerance / 2);
    const fits =
      centre &&
      distance(centre, point) <= radius + tolerance &&
      centre[2] - radius >= part.box.min[2] - tolerance;
    return fits ? moved(centre, normal, -radius) : undefined;
  }

  /** Up to `most` of the cells that are clear, trying those nearest to their middle first. */
  private tried(seat: Vec3, normal: Vec3, cells: number[], most: number) {
    const { directions } = SPHERE;
    const { profile, guard } = this;
    const middle = cells.reduce<Vec3>((sum, cell) => moved(sum, directions[cell], 1), [0, 0, 0]);
    const clear: number[] = [];
    let reason: Reason | undefined;
    for (let left = cells; left.length > 0 && clear.length < most;) {
      const cell = left.reduce((a, b) => (dot(directions[b], middle) > dot(directions[a], middle) ? b : a));
      const isClear = guard.isClear(restingOn(profile, seat, normal, directions[cell]));
      const blocker = isClear ? undefined : guard.blocker;
      if (isClear) clear.push(cell);
      reason ??= blocker && { toolPart: blocker.section.part, name: blocker.name };
      const shadow = blocker && this.ball && this.shadowOf(blocker, moved(seat, normal, profile.radius));
      left = left.filter(
        (other) => other !== cell && !(shadow && dot(directions[other], shadow.towards) > shadow.cosine),
      );
    }
    return { clear, reason };
  }
}

export const reachTask = defineTask(
  'reach',
  (
    shared: { scene: Scene; points: Float64Array; normals: Float64Array; visible: Uint32Array },
    span: Span,
  ) => {
    const { scene, points, normals, visible } = shared;
    const toucher = new Toucher(scene);
    return Array.from({ length: span.end - span.start }, (_, i): Outcome => {
      const facet = span.start + i;
      return toucher.outcomeAt(pointAt(points, facet), pointAt(normals, facet), coneIn(visible, facet));
    });
  },
);

const FACETS_PER_TASK = 500;

const sceneOf = (surroundings: Surroundings, tool: Tool, rotaries?: Rotaries): Scene => ({
  surroundings: onTable(surroundings, surroundings.part.box.min[2]),
  tool,
  allowed: rotaries ? machineCone(rotaries) : coneOf([]),
});

const occludersOf = ({ part, obstacles }: Surroundings) =>
  [part, ...obstacles.map(({ tree }) => tree)].map(({ positions, triangles }) => ({ positions, triangles }));

/** What a tool can touch, all over a part. Visibility proposes, and the whole tool decides. */
export async function reachOf(
  surroundings: Surroundings,
  tool: Tool,
  rotaries: Rotaries | undefined,
  work: WorkOptions = {},
  facets = facetsOf(surroundings.part),
): Promise<Reach> {
  const scene = sceneOf(surroundings, tool, rotaries);
  const visible = await visibilityOf(facets, occludersOf(scene.surroundings), work);
  const { points, normals, areas } = facets;
  const shared = { scene, points, normals, visible };
  const spans = spansOf(areas.length, FACETS_PER_TASK);
  const outcomes = (await runStage(work, 'Finding what the tool can reach', reachTask, shared, spans)).flat();
  const reasons: Reason[] = [];
  const indexOf = (reason: Reason) => {
    const known = reasons.findIndex(
      ({ toolPart, name }) => toolPart === reason.toolPart && name === reason.name,
    );
    return known >= 0 ? known : reasons.push(reason) - 1;
  };
  const why = Int16Array.from(outcomes, ({ reason }) => (reason ? indexOf(reason) : -1));
  return { facets, visible, access: Uint8Array.from(outcomes, ({ access }) => access), why, reasons };
}

export interface Cones extends Outcome {
  readonly visible: Cone;
  /** Those in which the machine can bring the whole tool. */
  readonly clear: Cone;
}

/** The cones at one point of the part, whose unit normal is given. */
export async function conesAt(
  surroundings: Surroundings,
  tool: Tool,
  rotaries: Rotaries | undefined,
  point: Vec3,
  normal: Vec3,
  work: WorkOptions = {},
): Promise<Cones> {
  const scene = sceneOf(surroundings, tool, rotaries);
  // A picked point may lie a little under the surface.
  const points = Float64Array.from(moved(point, normal, surroundings.tolerance));
  const spots = { points, normals: Float64Array.from(normal) };
  const visible = await visibilityOf(spots, occludersOf(scene.surroundings), work);
  const toucher = new Toucher(scene);
  return {
    visible,
    clear: toucher.clearAt(point, normal, visible),
    ...toucher.outcomeAt(point, normal, visible),
  };
}
