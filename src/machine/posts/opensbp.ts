import { commentLines } from './comments.ts';
import { gridOf, stepsWithin, TextBuffer } from './numbers.ts';
import {
  type Grid,
  type GridArc,
  type GridPoint,
  SPIN_UP_SECONDS,
  type Writer,
  type WriterSetup,
} from './types.ts';

// ShopBot's own software runs on Windows.
const NEWLINE = '\r\n';
const SPEED_DIGITS = { mm: 3, in: 4 };

/** Writes ShopBot's language, in which M3 is a move, J3 a rapid, and speeds are per second. */
export class OpenSbpWriter implements Writer {
  private readonly out = new TextBuffer();
  private readonly grid: Grid;
  private readonly speedGrid: Grid;
  private spinning = false;
  /** The speed in force, in steps; 0 where the next cut must state it. */
  private speedSteps = 0;

  constructor({ header, units, grid }: WriterSetup) {
    this.grid = grid;
    this.speedGrid = gridOf(SPEED_DIGITS[units], units);
    for (const text of header) this.comment(text);
    // Units belong to the machine, so the file can only refuse the wrong ones. 1 is millimetres.
    this.lines(`IF %(25)=${units === 'mm' ? 0 : 1} THEN GOTO UNIT_ERROR`, 'SA');
  }

  comment(text: string): void {
    for (const line of commentLines(text)) this.lines(`' ${line}`);
  }

  startTool(toolNumber: number, rpm: number, to: GridPoint): void {
    if (this.spinning) this.lines('C7');
    this.lines(`&Tool=${toolNumber}`, 'C9', 'SA');
    this.command('JZ', to.z);
    this.setSpindle(rpm);
    this.command('J2', to.x, to.y);
  }

  setSpindle(rpm: number): void {
    this.lines(`TR,${rpm}`, 'C6', `PAUSE ${SPIN_UP_SECONDS}`);
    this.spinning = true;
    // C6 and C9 are macros, which may set speeds of their own.
    this.speedSteps = 0;
  }

  rapid(from: GridPoint, to: GridPoint): void {
    if (from.x === to.x && from.y === to.y) this.command('JZ', to.z);
    else if (from.z === to.z) this.command('J2', to.x, to.y);
    else this.command('J3', to.x, to.y, to.z);
  }

  line(_from: GridPoint, to: GridPoint, feed: number): void {
    this.setSpeed(feed);
    this.command('M3', to.x, to.y, to.z);
  }

  arc(_from: GridPoint, to: GridPoint, { i, j, turn }: GridArc, feed: number): void {
    this.setSpeed(feed);
    // The diameter is left blank, T cuts on the line itself, and 1 is clockwise.
    this.out.text('CG,');
    for (const steps of [to.x, to.y, i, j]) this.out.text(',').decimal(steps, this.grid.digits);
    this.lines(`,T,${-turn}`);
  }

  finish(): string {
    this.lines('C7', 'END', 'UNIT_ERROR:', 'CN,91', 'END');
    return this.out.toString();
  }

  /** A move takes the XY speed if X or Y changes, however steep it is, and else the Z speed. So set both. */
  private setSpeed(feed: number): void {
    const steps = stepsWithin(feed / 60, this.speedGrid);
    if (steps === this.speedSteps) return;
    this.speedSteps = steps;
    const { digits } = this.speedGrid;
    this.out.text('MS,').decimal(steps, digits).text(',').decimal(steps, digits).text(NEWLINE);
  }

  private command(name: string, ...lengths: number[]): void {
    this.out.text(name);
    for (const steps of lengths) this.out.text(',').decimal(steps, this.grid.digits);
    this.out.text(NEWLINE);
  }

  private lines(...lines: string[]): void {
    for (const line of lines) this.out.text(line).text(NEWLINE);
  }
}
