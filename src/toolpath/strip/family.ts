import { distanceToSwept, sweptToolOf } from '../../contact/swept.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { pointCount, type Polyline, reversed } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { POSTURES } from '../postures/index.ts';
import { axisAt } from '../rotaries.ts';
import type { Guide, Site } from '../site.ts';

/** Passes told apart by one number, which is about their distance in millimetres from the first. */
export interface Family {
  readonly from: number;
  readonly to: number;
  /** Whether each pass goes on from the last, so that none may be cut backwards. */
  readonly isUnbroken?: boolean;
  guideAt(stop: number): Polyline;
}

/** Whether every other guide is turned round, for a posture that leans the way it is going. */
export const zigzags = ({ posture, leaning }: Site, { isUnbroken }: Partial<Family> = {}): boolean =>
  POSTURES[posture].rester !== undefined && !leaning?.given?.oneWay && !isUnbroken;

/** The guide at a stop, or midway between two stops whose curves it is to touch. */
export function guideOf(site: Site, family: Family, rank: number, stop: number, next?: number): Guide {
  const line = family.guideAt(next === undefined ? stop : (stop + next) / 2);
  return {
    points: zigzags(site, family) && rank % 2 === 1 ? reversed(line) : line,
    settle: 'down',
    rank,
    ...(next !== undefined && { sides: [family.guideAt(stop), family.guideAt(next)] }),
  };
}

export const guidesAt = (site: Site, family: Family, stops: readonly number[]): Guide[] =>
  POSTURES[site.posture].sharesCurves && stops.length > 1
    ? stops.slice(1).map((next, rank) => guideOf(site, family, rank, stops[rank], next))
    : stops.map((stop, rank) => guideOf(site, family, rank, stop));

export const scallopOf = ({ spacing }: Site): number => ('scallop' in spacing ? spacing.scallop : 0);

/** Gaps are measured up to this many scallops, which is enough to tell where they pass one. */
export const FARTHEST = 9;

/** Sketches a trial pass, and makes a function that tells how far it stays from a point of the part. */
export function gapsUnder(tree: MeshTree, site: Site, guide: Guide): (point: Vec3) => number {
  const { about } = site.leaning!.rotaries;
  const farthest = FARTHEST * scallopOf(site);
  const swept = POSTURES[site.posture].sketcher!(
    tree,
    site,
  )(guide).flatMap(({ tips, angles }) => {
    const axes = Array.from({ length: pointCount(tips) }, (_, i) =>
      axisAt(about, angles![2 * i], angles![2 * i + 1]),
    );
    return sweptToolOf(site.profile, { tips, axes: axes.flat() }) ?? [];
  });
  return (point) => Math.max(0, distanceToSwept(swept, ...point, farthest));
}
