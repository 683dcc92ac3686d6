import { DEGREE, length2 } from '../../base/maths.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import { boxOf, type Vec3, widen } from '../../geometry/box.ts';
import { distance, lastPoint, planDistance, pointAt, pointCount } from '../../geometry/polyline.ts';
import { moved } from '../../geometry/vector.ts';
import { sagOf } from '../../tooling/profile.ts';
import { APPROACH_GAP, leaves } from '../link.ts';
import type { Workpiece } from '../operations/operation.ts';
import { WorkQueue } from '../order.ts';
import { PickGuard } from '../picked.ts';
import type { Pass, Site } from '../site.ts';
import { Move, type Toolpath, ToolpathBuilder } from '../toolpath.ts';
import { longestReach, outOfReach } from './branch.ts';
import { LeanRefiner, type Stance } from './refine.ts';
import type { Leaning } from './settings.ts';

/** The cutter stays down for a way of up to this many radii, if the machine turns no further than that. */
const LONGEST_STAY_DOWN = 2.5;
const WIDEST_STAY_DOWN = 100 * DEGREE;

const stancesOf = ({ tips, angles }: Pass): Stance[] =>
  Array.from({ length: pointCount(tips) }, (_, i) => ({
    tip: pointAt(tips, i),
    tilt: angles![2 * i],
    turn: angles![2 * i + 1],
  }));

/** Writes leaning passes into a toolpath, in angles that the machine can reach, and the ways between them. */
class LeanLinker {
  here: Stance | undefined;
  private readonly workpiece: Workpiece;
  private readonly site: Site;
  private readonly leaning: Leaning;
  private readonly refiner: LeanRefiner;
  private readonly guard: PickGuard;
  private readonly path: ToolpathBuilder;

  constructor(workpiece: Workpiece, site: Site, leaning: Leaning) {
    this.workpiece = workpiece;
    this.site = site;
    this.leaning = leaning;
    this.refiner = new LeanRefiner(
      workpiece.tree,
      site.profile,
      leaning.rotaries,
      leaning.table,
      site.budget.chord,
    );
    this.guard = new PickGuard(site);
    this.path = new ToolpathBuilder(leaning.rotaries.about);
  }

  /** Cuts a pass. Where an axis would run out of travel, it lifts, unwinds and carries on. */
  cut(stances: readonly Stance[]): void {
    const { rotaries } = this.leaning;
    for (let rest = stances; rest.length > 1;) {
      const reached = longestReach(rotaries, rest, this.here ?? { tilt: 0, turn: 0 });
      if (reached.length === 0)
        throw outOfReach(rotaries, rest[0], "Lower the tilt limit, or check the machine's limits.");
      if (reached.length > 1) this.goTo(reached[0]);
      for (const stance of reached.slice(1)) this.add(Move.cut, stance);
      // Where the turn has no overlap, the one short step across its end is left to the cutter's width.
      rest = rest.slice(Math.max(1, reached.length - 1));
    }
  }

  finish(): Toolpath {
    if (this.here) {
      const above = this.raised(this.here);
      this.add(Move.rapid, above);
      this.add(Move.rapid, { ...above, tilt: 0, turn: 0 });
    }
    return this.path.build();
  }

  private goTo(target: Stance): void {
    const way = this.here && this.stayDown(this.here, target);
    if (way) {
      for (const stance of way.slice(1)) this.add(Move.link, stance);
      return;
    }
    const above = this.raised(target);
    this.add(Move.rapid, this.here ? this.raised(this.here) : { ...above, tilt: 0, turn: 0 });
    this.add(Move.rapid, above);
    const { profile } = this.site;
    const { axis } = this.refiner.poseOf(target);
    const below = this.workpiece.stock.highest(widen(boxOf([...above.tip, ...target.tip]), profile.radius));
    const clear =
      Math.max(target.tip[2], below + sagOf(profile, length2(axis[0], axis[1]), axis[2])) + APPROACH_GAP;
    if (clear < above.tip[2]) this.add(Move.rapid, this.raised(target, clear));
    this.add(Move.entry, target);
  }

  private stayDown(from: Stance, to: Stance): Stance[] | undefined {
    const { profile, pitch, boundary } = this.site;
    const isNear =
      planDistance(from.tip, to.tip) <= Math.max(LONGEST_STAY_DOWN * profile.radius, 1.5 * pitch);
    if (!isNear || Math.abs(to.turn - from.turn) > WIDEST_STAY_DOWN) return undefined;
    // A leaning tip is up to a corner radius from its footprint, which is what the boundary holds.
    if (boundary && leaves(boundary, from.tip, to.tip, profile.corner)) return undefined;
    const way = this.refiner.rideOver(from, to);
    return way && this.guard.allows(way.map((stance) => this.refiner.poseOf(stance))) ? way : undefined;
  }

  /** The stance drawn back along its axis, by default to where no lean brings the cutter below the safe height. */
  private raised(stance: Stance, height = this.workpiece.safeZ + this.site.profile.radius): Stance {
    const { tip, axis } = this.refiner.poseOf(stance);
    return { ...stance, tip: moved(tip, axis, (height - tip[2]) / axis[2]) };
  }

  private add(move: Move, stance: Stance): void {
    this.path.addLeaning(move, stance.tip, stance.tilt, stance.turn);
    this.here = stance;
  }
}

export async function linkLeaning(
  workpiece: Workpiece,
  site: Site,
  leaning: Leaning,
  passes: readonly Pass[],
  { signal, onProgress }: WorkOptions,
): Promise<Toolpath> {
  const linker = new LeanLinker(workpiece, site, leaning);
  const queue = new WorkQueue(
    passes.map((pass) => ({ ...pass, box: boxOf(pass.tips) })),
    2 * site.profile.radius + site.pitch,
  );
  for (let done = 0; done < passes.length; done++) {
    await breathe(signal);
    onProgress?.({ stage: 'Linking the passes', fraction: done / passes.length });
    const from: Vec3 = linker.here?.tip ?? site.region.min;
    const toEnds = ({ tips }: Pass) => [distance(from, pointAt(tips, 0)), distance(from, lastPoint(tips))];
    const pass = queue.take(from, (next) => Math.min(...toEnds(next)))!;
    const stances = stancesOf(pass);
    const [toStart, toEnd] = toEnds(pass);
    const winding = stances[stances.length - 1].turn - stances[0].turn;
    // Rings go round each way in turn, so that the machine never winds up.
    const isRing = distance(pointAt(pass.tips, 0), lastPoint(pass.tips)) < site.profile.radius / 20;
    const isBackwards = isRing ? winding * (linker.here?.turn ?? 0) > 0 : toEnd < toStart;
    linker.cut(isBackwards ? stances.reverse() : stances);
  }
  return linker.finish();
}
