import { DEGREE, length3 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Feeds } from '../../tooling/feeds.ts';
import { axisAt, type Rotaries } from '../../toolpath/rotaries.ts';
import { Move, type Toolpath } from '../../toolpath/toolpath.ts';
import { axisBendOf, piecesFor, sweepOf } from '../bowing.ts';
import { partWay } from '../pose.ts';
import { commentLines } from './comments.ts';
import { feedChooser } from './feeds.ts';
import { gridOf, snap, stepsWithin, TextBuffer } from './numbers.ts';
import { poseIn, RAPID_BOW, type TiltedTracer } from './tilted.ts';
import { type Grid, type GridPoint, SPIN_UP_SECONDS, type Writer, type WriterSetup } from './types.ts';

const FEED_DIGITS = { mm: 1, in: 2 };
const AXIS_DIGITS = 7;
const AXIS_STEPS = 10 ** AXIS_DIGITS;
const TITLE_LENGTH = 60;
const UPRIGHT: Vec3 = [0, 0, 1];
/** Two axes say nothing of the way between them, so they are kept close. */
const LONGEST_SWEEP = 5 * DEGREE;

/** Writes APT cutter locations: the tip and the axis in work coordinates, for another post-processor. */
export class AptWriter implements Writer {
  private readonly out = new TextBuffer();
  private readonly setup: WriterSetup;
  private readonly feedGrid: Grid;
  private spinning = false;
  /** The feed in force, in steps; 0 where the next cut must state it. */
  private feedSteps = 0;

  constructor(setup: WriterSetup) {
    this.setup = setup;
    this.feedGrid = gridOf(FEED_DIGITS[setup.units], setup.units);
    const [title = 'Burin'] = commentLines(setup.title);
    this.lines(`PARTNO ${title.slice(0, TITLE_LENGTH).trim().toUpperCase()}`);
    for (const text of setup.header) this.comment(text);
    this.lines(`UNITS/${setup.units === 'in' ? 'INCHES' : 'MM'}`, `MULTAX/${setup.rotary ? 'ON' : 'OFF'}`);
  }

  comment(text: string): void {
    for (const line of commentLines(text)) this.lines(`$$ ${line}`);
  }

  startTool(toolNumber: number, rpm: number, to: GridPoint): void {
    if (this.spinning) this.lines('SPINDL/OFF');
    this.lines(`LOADTL/${toolNumber}`);
    this.setSpindle(rpm);
    this.goTo(to, UPRIGHT);
  }

  setSpindle(rpm: number): void {
    this.lines(`SPINDL/RPM,${rpm},CLW`, `DELAY/${SPIN_UP_SECONDS.toFixed(1)}`);
    this.spinning = true;
  }

  rapid(_from: GridPoint, to: GridPoint): void {
    this.goTo(to, UPRIGHT);
  }

  line(_from: GridPoint, to: GridPoint, feed: number): void {
    this.goTo(to, UPRIGHT, feed);
  }

  /** A rapid, where there is no feed. */
  goTo({ x, y, z }: GridPoint, axis: Vec3, feed?: number): void {
    const { out, feedGrid } = this;
    const { grid, units, rotary } = this.setup;
    const steps = feed === undefined ? 0 : stepsWithin(feed, feedGrid);
    if (steps === 0) this.lines('RAPID');
    else if (steps !== this.feedSteps) {
      out.text('FEDRAT/').decimal(steps, feedGrid.digits);
      this.lines(units === 'in' ? ',IPM' : ',MMPM');
    }
    this.feedSteps = steps;
    out.text('GOTO/').decimal(x, grid.digits);
    for (const length of [y, z]) out.text(',').decimal(length, grid.digits);
    if (rotary) for (const part of axis) out.text(',').decimal(Math.round(part * AXIS_STEPS), AXIS_DIGITS);
    out.text('\n');
  }

  finish(): string {
    this.lines('SPINDL/OFF', 'FINI');
    return this.out.toString();
  }

  private lines(...lines: string[]): void {
    for (const line of lines) this.out.text(line).text('\n');
  }
}

/** Divides a tilting path until an axis that takes the shortest way between two records is true to `bow`. */
export const axisTracer = (
  writer: AptWriter,
  about: Rotaries['about'],
  grid: Grid,
  bow: number,
): TiltedTracer => ({
  trace(path: Toolpath, feeds: Feeds) {
    const feedFor = feedChooser(feeds);
    for (let pose = 1; pose < path.moves.length; pose++) {
      const [from, to] = [poseIn(path, pose - 1), poseIn(path, pose)];
      const isRapid = path.moves[pose] === Move.rapid;
      const [dx, dy, dz] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
      const length = length3(dx, dy, dz);
      const staysUpright = from[3] === 0 && to[3] === 0;
      const sweep = staysUpright ? 0 : sweepOf(from, to);
      if (length === 0 && sweep === 0) continue;
      const pieces = Math.max(
        piecesFor(axisBendOf(from, to), isRapid ? RAPID_BOW : bow),
        Math.ceil(sweep / LONGEST_SWEEP),
      );
      for (let piece = 1; piece <= pieces; piece++) {
        const [x, y, z, tilt, turn] = piece === pieces ? to : partWay(from, to, piece / pieces);
        const axis = axisAt(about, tilt, turn);
        const descent = length === 0 ? 0 : -(dx * axis[0] + dy * axis[1] + dz * axis[2]) / length;
        writer.goTo(snap(grid, x, y, z), axis, isRapid ? undefined : feedFor(descent));
      }
    }
  },
});
