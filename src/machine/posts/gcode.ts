import { commentLines } from './comments.ts';
import { decimalText, gridOf, stepsWithin, TextBuffer } from './numbers.ts';
import {
  type Grid,
  type GridArc,
  type GridPoint,
  SPIN_UP_SECONDS,
  type Writer,
  type WriterSetup,
} from './types.ts';

/**
 * How one control likes its G-code. Lines may hold {title}, {units}, {blending}, {tool}, {rpm}, {seconds}
 * and {milliseconds}; those of `approach` also {x}, {y} and {z}.
 */
export interface Dialect {
  readonly comment: 'brackets' | 'capitals' | 'semicolon';
  /** Before the first comment. */
  readonly opening?: readonly string[];
  readonly setup: readonly string[];
  readonly toolChange?: readonly string[];
  /** Starts the spindle and waits for it. */
  readonly spindle: readonly string[];
  /** From an unknown place to the first point. The line {spindle} stands for the lines above. */
  readonly approach: readonly string[];
  readonly closing: readonly string[];
  /** G0 runs at the last F, like G1. Each rapid then gets an F, and `approach` may use {rapid} and {zRapid}. */
  readonly rapidsTakeFeed?: boolean;
}

const FEED_DIGITS = { mm: 1, in: 2 };
const TITLE_LENGTH = 30;

export class GcodeWriter implements Writer {
  private readonly out = new TextBuffer();
  private readonly dialect: Dialect;
  private readonly setup: WriterSetup;
  private readonly feedGrid: Grid;
  /** The F in force, in steps; 0 where the next cut must state it. */
  private feedSteps = 0;

  constructor(dialect: Dialect, setup: WriterSetup) {
    this.dialect = dialect;
    this.setup = setup;
    this.feedGrid = gridOf(FEED_DIGITS[setup.units], setup.units);
    const [title = 'Burin'] = commentLines(setup.title);
    this.lines(dialect.opening ?? [], { title: title.slice(0, TITLE_LENGTH).trim().toUpperCase() });
    for (const text of setup.header) this.comment(text);
    this.lines(dialect.setup);
  }

  comment(text: string): void {
    const style = this.dialect.comment;
    for (const line of commentLines(text)) {
      if (style === 'semicolon') this.out.text(`; ${line}\n`);
      else this.out.text(`(${style === 'capitals' ? line.toUpperCase() : line})\n`);
    }
  }

  startTool(tool: number, rpm: number, to: GridPoint): void {
    const { toolChange = [], approach, spindle } = this.dialect;
    const { grid, rapidFeed, zFeed } = this.setup;
    const feedText = (feed: number) => decimalText(stepsWithin(feed, this.feedGrid), this.feedGrid.digits);
    this.lines([...toolChange, ...approach.flatMap((line) => (line === '{spindle}' ? spindle : line))], {
      tool,
      rpm,
      x: decimalText(to.x, grid.digits),
      y: decimalText(to.y, grid.digits),
      z: decimalText(to.z, grid.digits),
      rapid: feedText(rapidFeed),
      zRapid: feedText(Math.min(rapidFeed, zFeed)),
    });
    // A tool-change macro may have set a feed of its own.
    this.feedSteps = 0;
  }

  setSpindle(rpm: number): void {
    this.lines(this.dialect.spindle, { rpm });
  }

  rapid(from: GridPoint, to: GridPoint): void {
    this.out.text('G0');
    this.changedAxes(from, to);
    if (this.dialect.rapidsTakeFeed) {
      const { rapidFeed, zFeed } = this.setup;
      const feed = from.z === to.z ? rapidFeed : Math.min(rapidFeed, zFeed);
      this.out.text(' F').decimal(stepsWithin(feed, this.feedGrid), this.feedGrid.digits);
      this.feedSteps = 0;
    }
    this.out.text('\n');
  }

  line(from: GridPoint, to: GridPoint, feed: number): void {
    this.out.text('G1');
    this.changedAxes(from, to);
    this.endCut(feed);
  }

  arc(from: GridPoint, to: GridPoint, { i, j, turn }: GridArc, feed: number): void {
    this.out.text(turn > 0 ? 'G3' : 'G2');
    this.length(' X', to.x);
    this.length(' Y', to.y);
    if (to.z !== from.z) this.length(' Z', to.z);
    this.length(' I', i);
    this.length(' J', j);
    this.endCut(feed);
  }

  finish(): string {
    this.lines(this.dialect.closing);
    return this.out.toString();
  }

  private length(letter: string, steps: number): void {
    this.out.text(letter).decimal(steps, this.setup.grid.digits);
  }

  private changedAxes(from: GridPoint, to: GridPoint): void {
    if (to.x !== from.x) this.length(' X', to.x);
    if (to.y !== from.y) this.length(' Y', to.y);
    if (to.z !== from.z) this.length(' Z', to.z);
  }

  private endCut(feed: number): void {
    const steps = stepsWithin(feed, this.feedGrid);
    if (steps !== this.feedSteps) this.out.text(' F').decimal(steps, this.feedGrid.digits);
    this.feedSteps = steps;
    this.out.text('\n');
  }

  private lines(templates: readonly string[], given: Record<string, string | number> = {}): void {
    const { units, grid, blending } = this.setup;
    const values: Record<string, string | number> = {
      units: units === 'in' ? 'G20' : 'G21',
      blending: decimalText(stepsWithin(blending, grid), grid.digits),
      seconds: SPIN_UP_SECONDS.toFixed(1),
      milliseconds: SPIN_UP_SECONDS * 1000,
      ...given,
    };
    const fill = (placeholder: string, name: string) => {
      if (!Object.hasOwn(values, name)) throw new Error(`A post uses ${placeholder} where it has no value.`);
      return String(values[name]);
    };
    for (const template of templates) this.out.text(`${template.replace(/\{(\w+)\}/g, fill)}\n`);
  }
}
