import type { Entry } from '../../base/fields.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { Polygon } from '../../geometry/polygon.ts';
import type { Workpiece } from '../operations/operation.ts';
import type { Site } from '../site.ts';
import type { Area } from './area.ts';

/** The part of the model that one cut keeps to. Plain data. */
export interface Extent {
  /** Where in plan the axis of an upright cutter may be. */
  readonly area?: Area;
  /** Passes of any posture are cut off where they leave this. */
  readonly outline?: Polygon;
  /** Leaning passes that are spaced by ridge height come no closer together than this. */
  readonly leastStep?: number;
  /** The least and greatest slope of the facets that the spacing of passes must heed. */
  readonly slopes?: readonly [number, number];
}

/** A way to keep a finishing cut to part of the model. Angles are in degrees. */
export interface Zone extends Entry {
  /** The zone's settings that mean something to it. */
  readonly settings: readonly 'angle'[];
  /** Whether it is found by dropping an upright cutter, and so means nothing to one that leans. */
  readonly isUpright?: boolean;
  /** Whether it needs `Workpiece.earlier`. */
  readonly looksBack?: boolean;
  /** Follows "finishing" in the cut's title. */
  title(angle: number): string;
  /** Why the cut might find nothing there, as a sentence. */
  whyEmpty?(angle: number): string;
  extent?(workpiece: Workpiece, site: Site, angle: number, work: WorkOptions): Promise<Extent>;
}

/** The site, kept to an extent. */
export const within = (site: Site, zone: Extent): Site => ({
  ...site,
  zone,
  outlines: zone.outline ? [...site.outlines, zone.outline] : site.outlines,
  pitch: Math.max(site.pitch, zone.leastStep ?? 0),
});

export const heeds = (extent: Extent | undefined, slope: number): boolean =>
  !extent?.slopes || (slope >= extent.slopes[0] && slope <= extent.slopes[1]);
