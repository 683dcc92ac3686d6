import { letters } from './words.ts';

/** Codes of one group exclude each other on a line. */
export const Group = {
  motion: 0,
  /** Acts on its own line only. */
  once: 1,
  plane: 2,
  units: 3,
  distance: 4,
  centres: 5,
  toolLength: 6,
  workOffset: 7,
  feedMode: 8,
  /** Leaves the programmed path as it is. Any number may share a line. */
  neutral: 9,
} as const;
export const GROUP_COUNT = Object.keys(Group).length;

interface GCode {
  readonly group: number;
  /** The letters that the code gives a meaning to, apart from those of a move. */
  readonly takes: number;
}

const codes = (group: number, numbers: number[], takes = ''): [number, GCode][] =>
  numbers.map((number) => [number, { group, takes: letters(takes) }]);

export const G_CODES: ReadonlyMap<number, GCode> = new Map([
  ...codes(Group.motion, [0, 1, 2, 3]),
  ...codes(Group.once, [4], 'PU'),
  ...codes(Group.once, [28, 30, 53]),
  ...codes(Group.plane, [17, 18, 19]),
  ...codes(Group.units, [20, 21]),
  ...codes(Group.distance, [90, 91]),
  ...codes(Group.centres, [90.1, 91.1]),
  ...codes(Group.toolLength, [43, 43.4, 234], 'H'),
  ...codes(Group.toolLength, [49]),
  ...codes(Group.workOffset, [54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3]),
  ...codes(Group.feedMode, [93, 94]),
  // Blending, and codes that cancel or tune what the reader would have refused.
  ...codes(Group.neutral, [9, 15, 40, 50, 61, 61.1, 69, 80, 97, 98, 99]),
  ...codes(Group.neutral, [64], 'PQ'),
  ...codes(Group.neutral, [187], 'PE'),
]);

/** Pauses, spindle, coolant, overrides, and Marlin's wait for its moves to end. */
export const NEUTRAL_M_CODES: ReadonlySet<number> = new Set([0, 1, 3, 4, 5, 7, 8, 9, 48, 49, 400]);

const CYCLES = [73, 74, 76, 81, 82, 83, 84, 85, 86, 87, 88, 89];

/** Unread codes that stay in force, so that later lines with only coordinates belong to them. */
export const UNREAD_MOTIONS: ReadonlySet<number> = new Set([
  ...CYCLES,
  5,
  5.1,
  5.2,
  33,
  38.2,
  38.3,
  38.4,
  38.5,
]);

const UNREAD: [meaning: string, numbers: number[]][] = [
  ['a canned cycle', CYCLES],
  ['cutter compensation', [41, 41.1, 42, 42.1]],
  ['a change of coordinates', [10, 16, 51, 52, 68, 68.2, 92, 92.1, 92.2, 92.3, 254]],
  ['probing', [31, 38.2, 38.3, 38.4, 38.5]],
  ['a kind of tip control', [43.5]],
  ['feed for each revolution', [95]],
];

export function unreadGCode(number: number): string {
  const [meaning] = UNREAD.find(([, numbers]) => numbers.includes(number)) ?? ['a code'];
  return `G${number} is ${meaning} that Burin does not read.`;
}
