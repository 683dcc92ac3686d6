import { brief, cos, DEGREE } from '../../base/maths.ts';
import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import type { LocalShape } from '../../geometry/local-shape.ts';
import { contains } from '../../geometry/polygon.ts';
import { planDistance } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Remark } from '../operations/operation.ts';
import type { Site } from '../site.ts';
import { spanOf } from './course.ts';
import { Terrain } from './terrain.ts';

const SURVEY = 24;
/** Less of the part than this is not remarked. */
const NOTICED = 0.03;

/** The share of a part, as seen from above, that something holds for, and a place in it. */
export interface Share {
  readonly percent: string;
  readonly share: number;
  readonly at: Vec3;
}

/** The shape of what a cut is to finish, on a grid. */
export class ShapeSurvey {
  readonly terrain: Terrain;
  readonly shapes: LocalShape[] = [];

  constructor(tree: MeshTree, { target = tree, profile, region, boundary }: Site) {
    const [width, depth] = sizeOf(region);
    this.terrain = new Terrain(target, spanOf(profile));
    for (let cell = 0; cell < SURVEY * SURVEY; cell++) {
      const x = region.min[0] + (width * ((cell % SURVEY) + 0.5)) / SURVEY;
      const y = region.min[1] + (depth * (Math.floor(cell / SURVEY) + 0.5)) / SURVEY;
      const shape = !boundary || contains(boundary, x, y) ? this.terrain.at(x, y) : undefined;
      if (shape && planDistance(shape.point, [x, y, 0]) < width / SURVEY) this.shapes.push(shape);
    }
  }

  /** Nothing, where too little of the part is like that to be worth saying. */
  shareOf(isLike: (shape: LocalShape) => boolean): Share | undefined {
    const found = this.shapes.filter(isLike);
    const share = found.length / this.shapes.length;
    if (!(share >= NOTICED)) return undefined;
    return { share, percent: `${Math.round(100 * share)}%`, at: found[found.length >> 1].point };
  }
}

/** Where no posture that lays the cutter close to the part can do so. */
export function remarksOnShape(tree: MeshTree, site: Site, survey = new ShapeSurvey(tree, site)): Remark[] {
  const { radius } = site.profile;
  const { limit } = site.leaning!;
  const isSure = (shape: LocalShape) => !survey.terrain.isDoubtful(shape);
  const doubtful = survey.shareOf((shape) => !isSure(shape));
  const tight = survey.shareOf((shape) => isSure(shape) && shape.curvature.greatest * radius > 1);
  const steep = survey.shareOf(({ normal }) => normal[2] < cos(limit));
  return [
    doubtful && {
      message: `On ${doubtful.percent} of the surface the mesh is too coarse or too detailed, for a cutter this size, to estimate its curvature. The cutter is kept clear there, but may fit less closely and leave more.`,
      remedy: 'Use a finer mesh or a smaller cutter, or finish with a ball.',
      at: doubtful.at,
    },
    tight && {
      message: `On ${tight.percent} of the surface the hollows are tighter than the cutter's ${brief(radius)} mm radius, so no lean fits it into them.`,
      remedy: 'Use a smaller cutter, or add a rest cut with a ball.',
      at: tight.at,
    },
    steep &&
      limit > 0 && {
        message: `${steep.percent} of the surface is steeper than the tilt limit of ${brief(limit / DEGREE)}°, so only the cutter's corner touches there and its strips are narrow.`,
        remedy: 'Raise the tilt limit if the machine allows, or finish the steep parts by waterline.',
        at: steep.at,
      },
  ].filter((remark) => !!remark);
}

/** Most of a part must be without hollows before it is worth saying so. */
const MOSTLY = 0.5;

/** The same, and where a posture that straddles a hollow finds none. */
export function remarksOnPairs(tree: MeshTree, site: Site): Remark[] {
  const survey = new ShapeSurvey(tree, site);
  const remarks = remarksOnShape(tree, site, survey);
  const unhollowed = survey.shareOf(({ curvature }) => curvature.greatest * site.profile.radius < 1e-4);
  if (!unhollowed || unhollowed.share < MOSTLY) return remarks;
  return remarks.concat({
    message: `${unhollowed.percent} of the surface is flat or bulges, so there is no second point to touch. The cutter lies flat on it instead.`,
    remedy: 'Nothing needs changing: that is the widest strip there.',
    at: unhollowed.at,
    isNote: true,
  });
}
