import { NumberList, sharedArray } from '../../base/buffers.ts';
import { InputError } from '../../base/errors.ts';
import { type Motion, type ReadProblem, Travel } from '../motion.ts';

/** The most points of one Motion, an arc's chords included. They take about 480 MB. */
export const MOST_POINTS = 10_000_000;
export const MOST_PROBLEMS = 100;
export const HIGHEST_TOOL = 0xffff;
/** In millimetres. A larger coordinate or radius is a mistake, and would swamp the simulation. */
export const FARTHEST = 100_000;

/** Collects what the interpreters find, and keeps track of where the tool is. */
export class Recorder {
  /** Where the tip is, in millimetres. NaN along an axis where the program has not said. */
  readonly position = new Float64Array(3);
  line = 0;
  tool = 0;
  dwellSeconds = 0;
  private file = 0;
  private readonly tips = new NumberList(Float64Array);
  private readonly travels = new NumberList(Uint8Array);
  private readonly feeds = new NumberList(Float32Array);
  private readonly tools = new NumberList(Uint16Array);
  private readonly files = new NumberList(Uint8Array);
  private readonly lines = new NumberList(Uint32Array);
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
    if (Math.abs(x) > FARTHEST || Math.abs(y) > FARTHEST || Math.abs(z) > FARTHEST) {
      this.problem(`This move ends more than ${FARTHEST / 1000} m from the work origin.`);
      position.fill(NaN);
      return;
    }
    if (x === position[0] && y === position[1] && z === position[2]) return;
    const arrival = this.isPlaced ? travel : Travel.jump;
    position[0] = x;
    position[1] = y;
    position[2] = z;
    if (!this.isPlaced) return;
    this.reserve(1);
    this.tips.push3(x, y, z);
    this.travels.push(arrival);
    this.feeds.push(arrival === Travel.feed ? feed : 0);
    this.tools.push(this.tool);
    this.files.push(this.file);
    this.lines.push(this.line);
  }

  /** Refuses the program if this many more points would pass the limit. */
  reserve(points: number): void {
    if (this.travels.length + points <= MOST_POINTS) return;
    throw new InputError(
      `By line ${this.line} the program has more than ${MOST_POINTS / 1e6} million moves, counting the chords of its arcs.`,
      'Split it into smaller programs.',
    );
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
    const axes = sharedArray(Float32Array, this.tips.length);
    for (let k = 2; k < axes.length; k += 3) axes[k] = 1;
    return {
      tips: this.tips.toShared(),
      axes,
      travels: this.travels.toShared(),
      feeds: this.feeds.toShared(),
      tools: this.tools.toShared(),
      files: this.files.toShared(),
      lines: this.lines.toShared(),
      dwellSeconds: this.dwellSeconds,
      problems: this.problems,
    };
  }
}
