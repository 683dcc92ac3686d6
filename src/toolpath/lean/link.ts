import { DEGREE, length2 } from '../../base/maths.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import { boxOf, type Vec3, widen } from '../../geometry/box.ts';
import {
  distance,
  isClosed,
  lastPoint,
  nearestOn,
  planDistance,
  pointAt,
  type Polyline,
  reversed,
  startedNear,
} from '../../geometry/polyline.ts';
import { moved } from '../../geometry/vector.ts';
import { sagOf } from '../../tooling/profile.ts';
import { type Proof, toolProof } from '../avoid/proof.ts';
import type { StandingGuard } from '../avoid/standing.ts';
import { addFitted } from '../fit.ts';
import { APPROACH_GAP, leaves } from '../link.ts';
import type { Workpiece } from '../operations/operation.ts';
import { WorkQueue } from '../order.ts';
import { PickGuard } from '../picked.ts';
import type { Pass, Site } from '../site.ts';
import { Move, type Toolpath, ToolpathBuilder } from '../toolpath.ts';
import { longestReach, outOfReach } from './branch.ts';
import { LeanRefiner } from './refine.ts';
import type { Leaning } from './settings.ts';
import { dividedBySwing, type Stance, stancesOf } from './stance.ts';

/** The cutter stays down for a way of up to this many radii, if the machine turns no further than that. */
const LONGEST_STAY_DOWN = 2.5;
const WIDEST_STAY_DOWN = 100 * DEGREE;

/** Writes leaning passes into a toolpath, in angles that the machine can reach, and the ways between them. */
class LeanLinker {
  here: Stance | undefined;
  private readonly workpiece: Workpiece;
  private readonly site: Site;
  private readonly leaning: Leaning;
  private readonly refiner: LeanRefiner;
  private readonly guard: PickGuard;
  private readonly proof?: Proof;
  private readonly standing?: StandingGuard;
  private readonly path: ToolpathBuilder;

  constructor(workpiece: Workpiece, site: Site, standing?: StandingGuard) {
    const { avoidance, leaning = avoidance!.leaning! } = site;
    this.workpiece = workpiece;
    this.site = site;
    this.standing = standing;
    this.leaning = leaning;
    this.refiner = new LeanRefiner(
      workpiece.tree,
      site.profile,
      leaning.rotaries,
      leaning.table,
      site.budget.chord,
    );
    this.guard = new PickGuard(site);
    this.proof = avoidance && toolProof(avoidance.surroundings, avoidance.tool, leaning.rotaries.about);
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

  /** Cuts a pass that needs no tilt, with the turn left where it is. */
  cutUpright(line: Polyline): void {
    const fitted = new ToolpathBuilder().add(Move.cut, ...pointAt(line, 0));
    addFitted(fitted, Move.cut, line, this.site.budget.fit, false);
    const turn = this.here?.turn ?? 0;
    this.cut(stancesOf({ tips: fitted.build().tips }).map((stance) => ({ ...stance, turn })));
  }

  finish(): Toolpath {
    if (this.here) for (const stance of this.wayHome(this.here)) this.add(Move.rapid, stance);
    return this.path.build();
  }

  /** A table that has wound far is unwound with the cutter over its middle, or X and Y would chase it round. */
  private wayHome(from: Stance): Stance[] {
    const { hub } = this.leaning.rotaries;
    if (!hub || Math.abs(from.turn) <= Math.PI) return this.crossing(from, undefined);
    const [raised, overHub] = this.crossing(from, { tip: [...hub, 0], tilt: 0, turn: from.turn });
    return [raised, overHub, { ...overHub, turn: 0 }];
  }

  private goTo(target: Stance): void {
    const way = this.here && this.stayDown(this.here, target);
    if (way) {
      for (const stance of way.slice(1)) this.add(Move.link, stance);
      return;
    }
    const [start, above] = this.crossing(this.here, target);
    this.add(Move.rapid, start);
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
    if (!way || !this.guard.allows(way.map((stance) => this.refiner.poseOf(stance)))) return undefined;
    if (this.standing?.allows(way) === false) return undefined;
    return this.proof?.clears(way) === false || this.ploughs(from.tip, to.tip) ? undefined : way;
  }

  /** An upright pattern may work down through stock, and its links must meet no more of that than its passes. */
  private ploughs(from: Vec3, to: Vec3): boolean {
    const { profile, pitch, leaning } = this.site;
    if (leaning || planDistance(from, to) <= 3 * pitch) return false;
    const depthOf = (a: Vec3, b: Vec3) => this.workpiece.stock.depthOfCut(profile, a, b);
    return depthOf(from, to) > Math.max(0, depthOf(from, from), depthOf(to, to)) + profile.radius / 4;
  }

  /**
   * The ends of the rapid between two stances, each drawn back along its axis; one that is left out is upright at
   * the other's place. It is made where no lean brings the cutter below the safe height, or else above everything.
   */
  private crossing(from: Stance | undefined, to: Stance | undefined): Stance[] {
    const endsAt = (height: number) =>
      [from, to].map((end) =>
        end ? this.raised(end, height) : { ...this.raised((from ?? to)!, height), tilt: 0, turn: 0 },
      );
    const usual = this.workpiece.safeZ + this.site.profile.radius;
    const { proof } = this;
    if (!proof || proof.clears(endsAt(usual))) return endsAt(usual);
    return endsAt(Math.max(usual, proof.extent.top + proof.extent.radius + APPROACH_GAP));
  }

  private raised(stance: Stance, height: number): Stance {
    const { tip, axis } = this.refiner.poseOf(stance);
    return { ...stance, tip: moved(tip, axis, (height - tip[2]) / axis[2]) };
  }

  private add(move: Move, stance: Stance): void {
    const { here } = this;
    const swing = this.leaning.given?.swing;
    const steps =
      here && swing && move !== Move.rapid ? dividedBySwing(here, stance, swing * DEGREE) : [stance];
    for (const { tip, tilt, turn } of steps) this.path.addLeaning(move, tip, tilt, turn);
    this.here = stance;
  }
}

export async function linkLeaning(
  workpiece: Workpiece,
  site: Site,
  passes: readonly Pass[],
  isDirected: boolean,
  { signal, onProgress }: WorkOptions,
  standing?: StandingGuard,
): Promise<Toolpath> {
  const linker = new LeanLinker(workpiece, site, standing);
  const queue = new WorkQueue(
    passes.map((pass) => ({ ...pass, box: boxOf(pass.tips) })),
    site.leaning ? 2 * site.profile.radius + site.pitch : 2 * site.pitch + site.profile.radius,
  );
  for (let done = 0; done < passes.length; done++) {
    await breathe(signal);
    onProgress?.({ stage: 'Linking the passes', fraction: done / passes.length });
    const from: Vec3 = linker.here?.tip ?? site.region.min;
    const isLoop = ({ tips, angles }: Pass) => !angles && isClosed(tips);
    const toEnds = ({ tips }: Pass) => [
      distance(from, pointAt(tips, 0)),
      isDirected ? Infinity : distance(from, lastPoint(tips)),
    ];
    const pass = queue.take(from, (next) =>
      isLoop(next) ? nearestOn(next.tips, from).distance : Math.min(...toEnds(next)),
    )!;
    const [toStart, toEnd] = toEnds(pass);
    if (!pass.angles) {
      const { tips } = pass;
      linker.cutUpright(isLoop(pass) ? startedNear(tips, from) : toEnd < toStart ? reversed(tips) : tips);
      continue;
    }
    const stances = stancesOf(pass);
    const winding = stances[stances.length - 1].turn - stances[0].turn;
    // Rings go round each way in turn, so that the machine never winds up.
    const isRing = distance(pointAt(pass.tips, 0), lastPoint(pass.tips)) < site.profile.radius / 20;
    const isBackwards = isRing ? winding * (linker.here?.turn ?? 0) > 0 : toEnd < toStart;
    linker.cut(isBackwards && !isDirected ? stances.reverse() : stances);
  }
  return linker.finish();
}
