import { sharedArray, sharedCopy } from '../../base/buffers.ts';
import { InputError } from '../../base/errors.ts';
import { length3 } from '../../base/maths.ts';
import { type Motion, type ReadProblem, Travel } from '../motion.ts';

/** The most points of one Motion, an arc's chords included. They take about 480 MB. */
export const MOST_POINTS = 10_000_000;
export const MOST_PROBLEMS = 100;
export const HIGHEST_TOOL = 0xffff;
/** In millimetres. A larger coordinate or radius is a mistake, and would swamp the simulation. */
export const FARTHEST = 100_000;

// Not NumberLists: one `push` serving six kinds of array took a third of the time of reading.
const columnsFor = (points: number) => ({
  tips: new Float64Array(3 * points),
  travels: new Uint8Array(points),
  feeds: new Float32Array(points),
  tools: new Uint16Array(points),
  files: new Uint8Array(points),
  lines: new Uint32Array(points),
});

/** Collects what the interpreters find, and keeps track of where the tool is. */
export class Recorder {
  /** Where the tip is, in millimetres. NaN along an axis where the program has not said. */
  readonly position = new Float64Array(3);
  line = 0;
  tool = 0;
  dwellSeconds = 0;
  /** How many points there are. */
  count = 0;
  private file = 0;
  private columns = columnsFor(1024);
  private readonly problems: ReadProblem[] = [];

  get isPlaced(): boolean {
    return !Number.isNaN(this.position[0] + this.position[1] + this.position[2]);
  }

  startFile(file: number, tool: number): void {
    this.file = file;
    this.changeTool(tool);
  }

  changeTool(tool: number): void {
    this.tool = tool;
    this.position.fill(NaN);
  }

  /** Moves in a straight line. Nothing is recorded until all three coordinates are known. */
  moveTo(travel: Travel, x: number, y: number, z: number, feed = 0): void {
    const { position } = this;
    if (!this.isInReach(x, y, z)) return;
    if (x === position[0] && y === position[1] && z === position[2]) return;
    const arrival = this.isPlaced ? travel : Travel.jump;
    position[0] = x;
    position[1] = y;
    position[2] = z;
    if (this.isPlaced) this.add(arrival, x, y, z, feed);
  }

  /** Reports a place that is not, and forgets where the tool is. */
  isInReach(x: number, y: number, z: number): boolean {
    if (!(Math.abs(x) > FARTHEST || Math.abs(y) > FARTHEST || Math.abs(z) > FARTHEST)) return true;
    this.problem(`This move ends more than ${FARTHEST / 1000} m from the work origin.`);
    this.position.fill(NaN);
    return false;
  }

  /** Gives the moves from point `first` on, which are equal parts of one block, the time of that block. */
  timeSince(first: number, minutes: number): void {
    const each = minutes / (this.count - first);
    for (let point = first; point < this.count; point++) {
      if (this.travelOf(point) === Travel.feed) this.columns.feeds[point] = this.lengthOf(point) / each;
    }
  }

  protected travelOf(point: number): number {
    return this.columns.travels[point];
  }

  /** How far the tip goes to reach a point. */
  protected lengthOf(point: number): number {
    const { tips } = this.columns;
    const k = 3 * point;
    return length3(tips[k] - tips[k - 3], tips[k + 1] - tips[k - 2], tips[k + 2] - tips[k - 1]);
  }

  protected add(arrival: Travel, x: number, y: number, z: number, feed: number): void {
    this.reserve(1);
    const { columns } = this;
    const point = this.count++;
    columns.tips[3 * point] = x;
    columns.tips[3 * point + 1] = y;
    columns.tips[3 * point + 2] = z;
    columns.travels[point] = arrival;
    columns.feeds[point] = arrival === Travel.feed ? feed : 0;
    columns.tools[point] = this.tool;
    columns.files[point] = this.file;
    columns.lines[point] = this.line;
  }

  /** Makes room for this many more points, or refuses the program if they would pass the limit. */
  reserve(points: number): void {
    const needed = this.count + points;
    if (needed <= this.columns.travels.length) return;
    if (needed > MOST_POINTS) {
      throw new InputError(
        `By line ${this.line} the program has more than ${MOST_POINTS / 1e6} million moves, counting the chords of its arcs.`,
        'Split it into smaller programs.',
      );
    }
    const larger = columnsFor(Math.min(MOST_POINTS, 2 * needed));
    for (const name of Object.keys(larger) as (keyof typeof larger)[]) larger[name].set(this.columns[name]);
    this.columns = larger;
  }

  problem(message: string): void {
    const { problems, file, line } = this;
    if (problems.length < MOST_PROBLEMS - 1) problems.push({ file, line, message });
    else if (problems.length < MOST_PROBLEMS) {
      problems.push({ file, line, message: `${message} Later problems are not listed.` });
    }
  }

  /** Reports a cut whose place is not known, unless an earlier problem in the file explains that. */
  cutFromNowhere(code: string): void {
    if (this.problems.at(-1)?.file === this.file) return;
    this.problem(`${code} cuts before the program has said where X, Y and Z are.`);
  }

  build(): Motion {
    const { columns, count } = this;
    const axes = sharedArray(Float32Array, 3 * count);
    for (let k = 2; k < axes.length; k += 3) axes[k] = 1;
    return {
      tips: sharedCopy(Float64Array, columns.tips.subarray(0, 3 * count)),
      axes,
      travels: sharedCopy(Uint8Array, columns.travels.subarray(0, count)),
      feeds: sharedCopy(Float32Array, columns.feeds.subarray(0, count)),
      tools: sharedCopy(Uint16Array, columns.tools.subarray(0, count)),
      files: sharedCopy(Uint8Array, columns.files.subarray(0, count)),
      lines: sharedCopy(Uint32Array, columns.lines.subarray(0, count)),
      dwellSeconds: this.dwellSeconds,
      problems: this.problems,
    };
  }
}
