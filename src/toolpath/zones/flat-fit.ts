import { cos, length2 } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { ToolGuard } from '../../contact/clearance/guard.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import type { Curvature } from '../../geometry/nurbs/curvature.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { type Profile, sagOf } from '../../tooling/profile.ts';
import type { Avoidance } from '../avoid/avoidance.ts';
import { spanOf } from '../strip/course.ts';
import { Terrain } from '../strip/terrain.ts';
import { bandRound } from './band.ts';
import { isHollow, shapeOf, sizeOfTree } from './shapes.ts';

/** When a cutter may stand square on the part. Plain data. */
export interface FlatRule {
  readonly profile: Profile;
  /** The furthest that its axis may lean, in radians. */
  readonly limit: number;
  /** The part may hold it this far off the point that it stands on. */
  readonly slack: number;
  /** No part of it goes below this. */
  readonly table: number;
  /** What its holder must keep off. */
  readonly avoidance?: Pick<Avoidance, 'surroundings' | 'tool'>;
  /** Given these, the paper's rule takes the place of the cylinder test: convex, and a radius away from them. */
  readonly parabolicCurves?: Float64Array;
}

/** `nearly` is where the part holds the cutter only a little too far off, as a rough mesh does here and there. */
export const Fit = { no: 0, nearly: 1, yes: 2 } as const;
const NEARLY = 4;

/** Tells where a flat cutter can stand with the middle of its end on the part and its axis along the normal. */
export class FlatFit {
  private readonly tree: MeshTree;
  private readonly rule: FlatRule;
  private readonly terrain: Terrain;
  private readonly dropper: AxialDropper;
  private readonly guard?: ToolGuard;
  private readonly isInBand?: ReturnType<typeof bandRound>;

  constructor(tree: MeshTree, rule: FlatRule, target = tree) {
    const { profile, avoidance, parabolicCurves } = rule;
    this.tree = tree;
    this.rule = rule;
    this.terrain = new Terrain(target, spanOf(profile));
    this.dropper = new AxialDropper(tree, profile);
    this.guard = avoidance && new ToolGuard(avoidance.surroundings, avoidance.tool, { cutter: false });
    this.isInBand = parabolicCurves && bandRound(parabolicCurves, profile.radius);
  }

  /** At the top of the part over a place in plan, or at its nearest edge. */
  over(x: number, y: number): number {
    const shape = this.terrain.at(x, y);
    if (!shape) return Fit.no;
    return this.at({ point: this.terrain.pointAt(x, y)!, normal: shape.normal }, shape.curvature);
  }

  at({ point, normal }: Spot, { greatest, least }: Pick<Curvature, 'greatest' | 'least'>): number {
    const { tree, dropper, guard, isInBand } = this;
    const { profile, limit, table } = this.rule;
    const slack = this.rule.slack + (tree.exact?.error ?? 0);
    const pose = { tip: point, axis: normal };
    const lowest = point[2] - sagOf(profile, length2(normal[0], normal[1]), normal[2]);
    if (normal[2] < cos(limit) || lowest < table - slack || guard?.isClear(pose) === false) return Fit.no;
    if (isInBand) {
      const shape = shapeOf([greatest, least], sizeOfTree(tree), tree.exact !== undefined);
      return isHollow(shape) || isInBand(point) ? Fit.no : Fit.yes;
    }
    if (!dropper.isHeldAbove(pose, slack)) return Fit.yes;
    return dropper.isHeldAbove(pose, NEARLY * slack) ? Fit.no : Fit.nearly;
  }
}

/** The cutter may stand off by half the ridge height, or by the tolerance of its path. */
export const slackOf = (ridge: number, chord: number): number => Math.max(ridge / 2, chord);
