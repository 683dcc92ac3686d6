import type { Axis } from './sweep.ts';
import { END, START, type ToolView } from './tool-view.ts';

/** How near the solid a point must come to count as touched. */
export const TOUCH = 1e-3;
const MAX_TRIES = 60;

/** A tangent plane of the solid, and how far beyond it the march's point is at each end of the step. */
class Tangent {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  before = 0.5;
  after = 0.5;
  /** How fast those two fall as the point moves on. */
  closingBefore = 0.5;
  closingAfter = 0.5;

  /** Becomes the mean of a plane that the point nears in time and one that it leaves, so as to do neither. */
  blend(a: Tangent, b: Tangent): void {
    const share = (a.after - a.before) / (a.after - a.before - b.after + b.before);
    this.x = a.x + share * (b.x - a.x);
    this.y = a.y + share * (b.y - a.y);
    this.z = a.z + share * (b.z - a.z);
    this.before = this.after = a.before + share * (b.before - a.before);
    this.closingBefore = a.closingBefore + share * (b.closingBefore - a.closingBefore);
    this.closingAfter = a.closingAfter + share * (b.closingAfter - a.closingAfter);
  }
}

/**
 * Finds where a ray first meets what a tool sweeps in one step. The solid is convex, so each tangent plane
 * proves a stretch of the ray clear; the march skips that stretch and looks for the next plane.
 */
export class RayMarch {
  /** How far from the view's point the march starts, then where it stopped; and where it gives up. */
  place = 0.5;
  limit = 0.5;
  /** Whether the view's point itself was found to be swept. */
  startsInside = false;
  /** The plane that last moved the march on, in the tool's space: the normal, and its value at the origin. */
  planeX = 0.5;
  planeY = 0.5;
  planeZ = 0.5;
  planeOffset = 0.5;
  /** The moment of the touch. */
  time = 0.5;
  private readonly view: ToolView;
  private readonly nearing = new Tangent();
  private readonly leaving = new Tangent();
  private readonly mean = new Tangent();
  private readonly latest = new Tangent();

  constructor(view: ToolView) {
    this.view = view;
  }

  /** Marches with or against an axis, on the line through the view's point. A plane is first tried there. */
  run(axis: Axis, sign: 1 | -1): boolean {
    const { view, nearing, leaving, mean, latest } = this;
    const { frames, x0, y0, z0, x1, y1, z1 } = view;
    const dx0 = sign * frames[START + axis];
    const dy0 = sign * frames[START + 4 + axis];
    const dz0 = sign * frames[START + 8 + axis];
    const dx1 = sign * frames[END + axis];
    const dy1 = sign * frames[END + 4 + axis];
    const dz1 = sign * frames[END + 8 + axis];
    nearing.before = nearing.after = leaving.before = leaving.after = NaN;
    for (let tries = 0, at = 0, time = 1; tries < MAX_TRIES; tries++, at = this.place) {
      const x = x0 + at * dx0;
      const y = y0 + at * dy0;
      const z = z0 + at * dz0;
      const driftX = x1 + at * dx1 - x;
      const driftY = y1 + at * dy1 - y;
      const driftZ = z1 + at * dz1 - z;
      view.x = x + time * driftX;
      view.y = y + time * driftY;
      view.z = z + time * driftZ;
      view.measure();
      const { distance, normalX, normalY, normalZ } = view;
      if (tries === 0) this.startsInside = distance < 0;
      const rate = normalX * driftX + normalY * driftY + normalZ * driftZ;
      const back = at - this.place;
      const isTouch = distance < TOUCH && back === 0;
      latest.x = normalX;
      latest.y = normalY;
      latest.z = normalZ;
      latest.closingBefore = -(normalX * dx0 + normalY * dy0 + normalZ * dz0);
      latest.closingAfter = -(normalX * dx1 + normalY * dy1 + normalZ * dz1);
      latest.before = distance - time * rate + back * latest.closingBefore;
      latest.after = distance + (1 - time) * rate + back * latest.closingAfter;
      if (!this.passBy(latest)) return false;

      const isNearing = latest.after < latest.before;
      const kept = isNearing ? nearing : leaving;
      kept.x = normalX;
      kept.y = normalY;
      kept.z = normalZ;
      kept.before = latest.before;
      kept.after = latest.after;
      kept.closingBefore = latest.closingBefore;
      kept.closingAfter = latest.closingAfter;
      this.time = time;
      time = isNearing ? 1 : 0;
      if (nearing.after < nearing.before && leaving.after >= leaving.before) {
        mean.blend(nearing, leaving);
        if (!this.passBy(mean)) return false;
        const lead = nearing.before - leaving.before;
        const crossing = lead / (lead + leaving.after - nearing.after);
        time = crossing > 1 ? 1 : crossing > 0 ? crossing : 0;
      }
      if (isTouch) return true;
    }
    // Only a ray that all but touches keeps a march going so long.
    return false;
  }

  /** Moves on while the point stays beyond a plane for the whole step. False if that is past the limit. */
  private passBy(plane: Tangent): boolean {
    if (!(plane.before > 0 && plane.after > 0)) return true;
    const runBefore = plane.closingBefore > 0 ? plane.before / plane.closingBefore : Infinity;
    const runAfter = plane.closingAfter > 0 ? plane.after / plane.closingAfter : Infinity;
    const run = runBefore < runAfter ? runBefore : runAfter;
    const { view, nearing, leaving, latest } = this;
    this.planeX = plane.x;
    this.planeY = plane.y;
    this.planeZ = plane.z;
    const atView = plane.before + this.place * plane.closingBefore;
    this.planeOffset = atView - plane.x * view.x0 - plane.y * view.y0 - plane.z * view.z0;
    this.place += run;
    if (this.place >= this.limit) return false;
    latest.before -= run * latest.closingBefore;
    latest.after -= run * latest.closingAfter;
    nearing.before -= run * nearing.closingBefore;
    nearing.after -= run * nearing.closingAfter;
    leaving.before -= run * leaving.closingBefore;
    leaving.after -= run * leaving.closingAfter;
    return true;
  }
}
