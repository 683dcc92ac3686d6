import { DEGREE } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { UP } from '../../geometry/vector.ts';
import { withinLimit } from '../lean/aim.ts';
import { LeanFollower } from '../lean/follow.ts';
import { tipReseated } from '../lean/seat.ts';
import { STEEP_TILT_LIMIT } from '../lean/settings.ts';
import { passOf, type Stance, stanceOnCurve } from '../lean/stance.ts';
import { droppedFrom, EXACT_PRECISION, type Posture } from '../postures/posture.ts';
import type { Site } from '../site.ts';
import { centred } from './centre.ts';
import { feedAlong, spanOf } from './course.ts';
import { StripLayouts } from './layout.ts';
import { leantClear } from './lean-clear.ts';
import { type Brief, type Rester, stationOn } from './station.ts';
import { remarksOnShape } from './suitability.ts';
import { Terrain } from './terrain.ts';

/** Straight moves may leave this share of the ridge height, or with a step-over, of their own tolerance. */
const SAG = { ofRidge: 1 / 12, ofChord: 1 / 2 };

export const briefOf = (
  tree: MeshTree,
  { target = tree, profile, leaning, spacing, budget }: Site,
): Brief => ({
  tree,
  target,
  profile,
  limit: leaning!.limit,
  settings: leaning!.given ?? {},
  spacing,
  tolerance: budget.chord,
});

/** The same poses, each leant further where its heel would meet the part. */
export function cleared(resterOf: (brief: Brief) => Rester): (brief: Brief) => Rester {
  return (brief) => {
    const rest = resterOf(brief);
    const mesh = new AxialDropper(brief.tree, brief.profile);
    const slack = brief.tolerance + (brief.tree.exact?.error ?? 0);
    return (stations) => rest(stations).map((pose, i) => leantClear(mesh, stations[i], pose, slack));
  };
}

type Resting = Pick<
  Posture,
  'leans' | 'isDirected' | 'usual' | 'rester' | 'remarksOn' | 'poser' | 'follower' | 'sketcher'
>;

/**
 * All that a posture needs besides the poses that its method wants: smoothing, the tilt limit, avoiding collisions,
 * dropping and refining. Where it `isLopsided`, its strips are centred on their guides.
 */
export function resting(
  rester: (brief: Brief) => Rester,
  isLopsided: (brief: Brief) => boolean = () => false,
): Resting {
  const layoutsOf = (tree: MeshTree, site: Site) => {
    const brief = briefOf(tree, site);
    return new StripLayouts(tree, site, isLopsided(brief) ? centred(rester(brief), brief) : rester(brief));
  };
  return {
    leans: true,
    isDirected: true,
    usual: { limit: STEEP_TILT_LIMIT },
    rester,
    remarksOn: remarksOnShape,

    poser(tree, profile, floor, settings = {}) {
      const limit = (settings.limit ?? STEEP_TILT_LIMIT) * DEGREE;
      const rest = rester({
        tree,
        target: tree,
        profile,
        limit,
        settings,
        tolerance: 1000 * EXACT_PRECISION,
      });
      const terrain = new Terrain(tree, spanOf(profile));
      const dropper = finestDrop(tree, profile, EXACT_PRECISION);
      return (x, y) => {
        const shape = terrain.at(x, y);
        if (!shape) return droppedFrom(dropper, { tip: [x, y, floor], axis: UP }, floor);
        const [wanted] = rest([stationOn(shape, feedAlong(shape, [1, 0, 0]))]);
        const axis = withinLimit(wanted.axis, limit);
        return droppedFrom(dropper, { tip: tipReseated(profile, shape, wanted, axis), axis }, floor);
      };
    },

    follower(tree, site, avoider) {
      const { spacing } = site;
      const layouts = layoutsOf(tree, site);
      const follower = new LeanFollower(tree, site, {
        isCurved: true,
        sag: 'scallop' in spacing ? SAG.ofRidge * spacing.scallop : SAG.ofChord * site.budget.chord,
      });
      return (guide) =>
        layouts
          .of(guide)
          .flatMap((layout) => follower.follow(layout, avoider))
          .map((stances) => passOf(stances, guide.rank));
    },

    sketcher(tree, site) {
      const layouts = layoutsOf(tree, site);
      const follower = new LeanFollower(tree, site, { isOnMesh: true });
      return (guide) =>
        layouts.of(guide).map((layout) => passOf(rounded(follower.sketch(layout)), guide.rank));
    },
  };
}

/** With a stance added in each step, much as refining will add one. */
const rounded = (stances: readonly Stance[]): Stance[] =>
  stances.flatMap((stance, i) =>
    i + 1 < stances.length ? [stance, stanceOnCurve(stances, i, 0.5)] : [stance],
  );
