import type { Entry } from '../../base/fields.ts';

export type Units = 'mm' | 'in';

/** Decimal places for lengths: those written as a rule, and the most that the control resolves. */
export type Digits = Record<Units, readonly [usual: number, most: number]>;

/** What a control asks of an arc. Lengths are millimetres. */
export interface ArcRule {
  /** How far the radii at the start and the end may differ. */
  readonly radiusSlack: number;
  readonly helices: boolean;
  /** How far the control's own chords stray from an arc, as it is usually set up. */
  readonly chordError: number;
}

/** One row of the table of posts. */
export interface Post extends Entry {
  /** Of the file, without the dot. */
  readonly extension: string;
  /** Where false, each tool gets a file of its own. */
  readonly changesTools: boolean;
  /** Settings of the control that the file relies on and cannot see, a sentence each. */
  readonly assumes: readonly string[];
  readonly digits: Digits;
  /** Absent where the post writes no arcs. */
  readonly arcs?: ArcRule;
  /** Whether a rapid along several axes follows a straight line. */
  readonly straightRapids: boolean;
  /** Whether the file tells the control how far it may round corners. */
  readonly limitsBlending: boolean;
  readonly createWriter: (setup: WriterSetup) => Writer;
}

/** The lengths that can be printed. A step is one in the last decimal place. */
export interface Grid {
  readonly digits: number;
  readonly stepsPerMm: number;
}

export interface WriterSetup {
  readonly title: string;
  readonly header: readonly string[];
  readonly units: Units;
  readonly grid: Grid;
  /** How far the control may round corners, in millimetres. */
  readonly blending: number;
  /** In mm/min. */
  readonly rapidFeed: number;
  readonly zFeed: number;
}

/** A place, in whole steps of the grid. */
export interface GridPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** An arc about Z as it is printed: its centre in steps from its start, and 1 for anticlockwise or -1. */
export interface GridArc {
  readonly i: number;
  readonly j: number;
  readonly turn: number;
}

/** Spells one file. It decides nothing about the path. Feeds are in mm/min, and are rounded down. */
export interface Writer {
  comment(text: string): void;
  /** Loads a tool, starts the spindle and brings the tip from an unknown place to a safe one. */
  startTool(toolNumber: number, rpm: number, to: GridPoint): void;
  setSpindle(rpm: number): void;
  rapid(from: GridPoint, to: GridPoint): void;
  line(from: GridPoint, to: GridPoint, feed: number): void;
  arc(from: GridPoint, to: GridPoint, arc: GridArc, feed: number): void;
  /** Ends the program and returns its text. */
  finish(): string;
}

/** How long a program waits for the spindle to reach its speed. */
export const SPIN_UP_SECONDS = 5;
