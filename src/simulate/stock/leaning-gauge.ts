import { clamp, length3 } from '../../base/maths.ts';
import type { Box } from '../../geometry/box.ts';
import { Travel } from '../../machine/motion.ts';
import { heightAt, type Profile } from '../../tooling/profile.ts';
import { Deepest, GRAZE, type ToolLoad } from './contacts.ts';
import { type LeaningSweep, poseAt } from './leaning-sweep.ts';
import { LOOKS, type Moves } from './load-gauge.ts';
import { TOUCH } from './ray-march.ts';

/** LoadGauge's counterpart for moves that lean. Heights and depths are measured along the tool's axis. */
export class LeaningGauge {
  private readonly tallest = new Deepest();
  private readonly pastFlutes = new Deepest();
  private readonly heaviest = new Deepest();
  private readonly cutter: LeaningSweep;
  private readonly shrunk: LeaningSweep;
  private readonly profile: Profile;
  private readonly moves: Moves;
  private readonly box: Box;
  private readonly fluteLimit: number;
  private readonly point = new Float64Array(3);
  private move = -1;
  private share = NaN;
  /** The tip and axis at each look ahead. The count is negative until they are first wanted. */
  private readonly looks = new Float64Array(6 * LOOKS);
  private lookCount = -1;
  /** No look puts a point of the cutter higher up the axis than it is at the end of the step by more than this. */
  private lookGain = NaN;

  /** `shrunk` is the cutter less a graze all round. Their owner keeps both on the current step. */
  constructor(cutter: LeaningSweep, shrunk: LeaningSweep, moves: Moves, box: Box, fluteLength = Infinity) {
    this.cutter = cutter;
    this.shrunk = shrunk;
    this.profile = cutter.view.profile;
    this.moves = moves;
    this.box = box;
    this.fluteLimit = fluteLength + GRAZE;
  }

  /** Starts on the step that ends at this share of a move. */
  takeUp(move: number, share: number): void {
    this.move = move;
    this.share = share;
    this.lookCount = -1;
  }

  /** Notes that the cutter is about to remove the stretch of Z ray that it has just crossed. */
  measure(): void {
    const { cutter, point } = this;
    const { view, poses } = cutter;
    // The cutter's view is still of the top of the stretch it was asked about.
    const drop = (poses[11] < 0 ? cutter.enter : cutter.leave) - cutter.to;
    const atEnd = view.z1 + drop * poses[11];
    const highest = Math.max(view.z0 + drop * poses[5], atEnd);
    point[0] = cutter.point[0];
    point[1] = cutter.point[1];
    if (highest > this.tallest.depth + TOUCH) this.measureHeight();
    if (this.lookCount < 0) this.lookAhead();
    if (Math.max(highest, atEnd + this.lookGain) > this.heaviest.depth + TOUCH) {
      point[2] = cutter.to + drop;
      this.measureWeight();
    }
  }

  load(): ToolLoad {
    return {
      tallestCut: this.tallest.contact(),
      pastFlutes: this.pastFlutes.contact(),
      heaviestCut: this.heaviest.contact(),
    };
  }

  private measureHeight(): void {
    const { cutter, shrunk, point, move, pastFlutes } = this;
    shrunk.point.set(point);
    shrunk.from = cutter.enter;
    shrunk.to = cutter.leave;
    if (!shrunk.cross(2)) return;
    // The contact is highest on the tool at one end of the stretch, at the moment that is reached.
    for (let end = 0; end < 2; end++) {
      point[2] = end === 0 ? shrunk.leave : shrunk.enter;
      shrunk.view.see(point);
      const time = shrunk.view.firstTouch(2 * TOUCH);
      if (time > 1) continue;
      const height = shrunk.view.heightAt(time);
      this.tallest.offer(move, point[0], point[1], point[2], height);
      if (height > this.fluteLimit && (pastFlutes.move < 0 || pastFlutes.move === move)) {
        pastFlutes.offer(move, point[0], point[1], point[2], height);
      }
    }
  }

  /** A point counts if the inner half of the radius passes over it in this step or just after. */
  private measureWeight(): void {
    const { point, looks } = this;
    const { view, poses } = this.cutter;
    view.see(point);
    const dx = view.x1 - view.x0;
    const dy = view.y1 - view.y0;
    const nearest = clamp(-(view.x0 * dx + view.y0 * dy) / (dx * dx + dy * dy) || 0, 0, 1);
    let depth = Math.max(
      this.depthInCore((view.x0 + nearest * dx) ** 2 + (view.y0 + nearest * dy) ** 2, view.heightAt(nearest)),
      this.depthInCore(view.x1 * view.x1 + view.y1 * view.y1, view.z1),
    );
    for (let at = 0; at < 6 * this.lookCount; at += 6) {
      const x = point[0] - looks[at];
      const y = point[1] - looks[at + 1];
      const z = point[2] - looks[at + 2];
      const height = x * looks[at + 3] + y * looks[at + 4] + z * looks[at + 5];
      depth = Math.max(depth, this.depthInCore(x * x + y * y + z * z - height * height, height));
    }
    if (depth <= this.heaviest.depth) return;
    // The tip may stick out beyond the stock.
    for (let k = 0; k < 3; k++) {
      const axis = poses[9 + k];
      if (axis !== 0)
        depth = Math.min(depth, (point[k] - (axis > 0 ? this.box.min : this.box.max)[k]) / axis);
    }
    if (depth > GRAZE) this.heaviest.offer(this.move, point[0], point[1], point[2], depth);
  }

  private depthInCore(distanceSq: number, height: number): number {
    const { profile } = this;
    if (4 * distanceSq >= profile.radius * profile.radius) return 0;
    return height - heightAt(profile, Math.sqrt(Math.abs(distanceSq)));
  }

  private lookAhead(): void {
    const { moves, move, looks } = this;
    const { tips, travels, tools } = moves;
    const { poses } = this.cutter;
    const { radius } = this.profile;
    this.lookCount = this.lookGain = 0;
    let untilLook = radius / LOOKS;
    for (let next = move; this.lookCount < LOOKS && next < travels.length; next++) {
      if (travels[next] !== Travel.feed || tools[next] !== tools[move]) return;
      const end = 3 * next;
      const length = length3(
        tips[end] - tips[end - 3],
        tips[end + 1] - tips[end - 2],
        tips[end + 2] - tips[end - 1],
      );
      if (next === move) untilLook += this.share * length;
      for (; untilLook <= length && this.lookCount < LOOKS; untilLook += radius / LOOKS) {
        const at = 6 * this.lookCount++;
        poseAt(moves, next, untilLook / length, looks, at);
        const turn = length3(looks[at + 3] - poses[9], looks[at + 4] - poses[10], looks[at + 5] - poses[11]);
        let sink = 0;
        for (let k = 0; k < 3; k++) sink += (poses[6 + k] - looks[at + k]) * looks[at + 3 + k];
        this.lookGain = Math.max(this.lookGain, sink + turn * (radius + this.cutterTravel()));
      }
      untilLook -= length;
    }
  }

  private cutterTravel(): number {
    const { poses } = this.cutter;
    return length3(poses[6] - poses[0], poses[7] - poses[1], poses[8] - poses[2]);
  }
}
