import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type Motion, Travel } from '../../src/machine/motion.ts';
import { readProgram } from '../../src/machine/read.ts';

/** One move as LinuxCNC's interpreter reports it, in millimetres and mm/min. */
export interface CanonMove {
  readonly travel: Travel;
  readonly from: number[];
  readonly to: number[];
  /** A, B and C at the end of a straight move, in degrees. */
  readonly angles?: number[];
  readonly feed: number;
  readonly tool: number;
  /** One in the last of the four decimals that rs274 prints, in millimetres. */
  readonly resolution: number;
  /** `axes` are the plane's two and the one across it. `turns` is positive for anticlockwise. */
  readonly arc?: { axes: number[]; centre: number[]; turns: number };
}

export interface Interpretation {
  readonly moves: CanonMove[];
  /** Every canonical call, such as `DWELL(5.0000)`. */
  readonly calls: string[];
}

const PLANE_AXES: Record<string, number[]> = {
  CANON_PLANE_XY: [0, 1, 2],
  CANON_PLANE_XZ: [2, 0, 1],
  CANON_PLANE_YZ: [1, 2, 0],
};

/**
 * Runs `rs274 -g`, from the Debian package linuxcnc-uspace. Throws if it fails or has anything to say.
 * `remaps` are M codes that the machine's configuration defines; here they do nothing.
 */
export function interpret(text: string, { remaps = [] as number[] } = {}): Interpretation {
  const folder = mkdtempSync(join(tmpdir(), 'burin-rs274-'));
  try {
    const tools = new Set([1, ...[...text.matchAll(/^[^(;\n]*?T(\d+)/gim)].map(([, tool]) => Number(tool))]);
    tools.delete(0);
    writeFileSync(join(folder, 'tools.tbl'), [...tools].map((tool, i) => `T${tool} P${i + 1} Z0\n`).join(''));
    writeFileSync(join(folder, 'program.ngc'), text);
    for (const code of remaps)
      writeFileSync(join(folder, `m${code}.ngc`), `o<m${code}> sub\no<m${code}> endsub\n`);
    const remapLines = remaps.map((code) => `REMAP = M${code} modalgroup=10 ngc=m${code}\n`).join('');
    writeFileSync(
      join(folder, 'machine.ini'),
      `[TRAJ]\nLINEAR_UNITS = mm\n[RS274NGC]\nSUBROUTINE_PATH = .\n${remapLines}`,
    );
    const configuration = remaps.length > 0 ? ['-i', 'machine.ini'] : [];
    // rs274 keeps its tools in a file under HOME, which runs side by side must not share.
    const run = spawnSync('rs274', [...configuration, '-t', 'tools.tbl', '-g', 'program.ngc', 'calls.txt'], {
      cwd: folder,
      env: { ...process.env, HOME: folder },
      encoding: 'utf8',
    });
    if (run.error) throw new Error('rs274 did not run. Install linuxcnc-uspace.', { cause: run.error });
    const messages = `${run.stdout}${run.stderr}`.replace(/^executing$/m, '').trim();
    if (run.status !== 0 || messages !== '') throw new Error(`rs274 ended with ${run.status}: ${messages}`);
    const output = readFileSync(join(folder, 'calls.txt'), 'utf8');
    const calls = [...output.matchAll(/^ *\d+ N\S* *(.*)$/gm)].map(([, call]) => call);
    return { moves: movesOf(calls), calls };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function movesOf(calls: string[]): CanonMove[] {
  const moves: CanonMove[] = [];
  let [scale, feed, tool, selected] = [1, 0, 0, 0];
  let axes = PLANE_AXES.CANON_PLANE_XY;
  const add = (travel: Travel, to: number[], angles?: number[], arc?: CanonMove['arc']) => {
    const from = moves.at(-1)?.to ?? [0, 0, 0];
    moves.push({
      travel,
      from,
      to,
      angles,
      feed: travel === Travel.feed ? feed : 0,
      tool,
      resolution: scale / 1e4,
      arc,
    });
  };
  for (const call of calls) {
    const [name, list = ''] = call.split(/[()]/);
    const numbers = list.split(',').map(Number);
    const lengths = numbers.map((value) => value * scale);
    if (name === 'USE_LENGTH_UNITS') scale = list === 'CANON_UNITS_INCHES' ? 25.4 : 1;
    else if (name === 'SELECT_PLANE') axes = PLANE_AXES[list];
    else if (name === 'SET_FEED_RATE') feed = lengths[0];
    else if (name === 'SELECT_TOOL') selected = numbers[0];
    else if (name === 'CHANGE_TOOL') tool = selected;
    else if (name === 'STRAIGHT_TRAVERSE') add(Travel.rapid, lengths.slice(0, 3), numbers.slice(3, 6));
    else if (name === 'STRAIGHT_FEED') add(Travel.feed, lengths.slice(0, 3), numbers.slice(3, 6));
    else if (name === 'ARC_FEED') {
      const inPlaneOrder = [lengths[0], lengths[1], lengths[5]];
      const to = [0, 1, 2].map((axis) => inPlaneOrder[axes.indexOf(axis)]);
      add(Travel.feed, to, undefined, { axes, centre: lengths.slice(2, 4), turns: numbers[4] });
    }
  }
  return moves;
}

/** Checks that rs274 accepts a program and that Burin's reader finds the same moves, to every printed digit. */
export function expectSameMoves(text: string): Interpretation {
  const motion = readProgram([{ name: 'program.ngc', text }]);
  expect(motion.problems).toEqual([]);
  const interpretation = interpret(text);
  expect(firstDifference(motion, interpretation.moves)).toBeUndefined();
  return interpretation;
}

const pointAt = ({ tips }: Motion, i: number) => [tips[3 * i], tips[3 * i + 1], tips[3 * i + 2]];
const gap = (a: number[], b: number[]) => Math.max(...a.map((value, axis) => Math.abs(value - b[axis])));
const endsAt = (move: CanonMove, point: number[]) => gap(move.to, point) <= 0.501 * move.resolution;
const goesNowhere = (move: CanonMove) => !move.arc && gap(move.from, move.to) === 0;

/** Where a motion first departs from the interpreter's moves, in words; undefined if it never does. */
export function firstDifference(motion: Motion, moves: readonly CanonMove[]): string | undefined {
  const { lines, travels } = motion;
  let next = 0;
  for (let first = 0, last = 0; first < lines.length; first = ++last) {
    while (lines[last + 1] === lines[first]) last++;
    const end = pointAt(motion, last);
    const isJump = travels[first] === Travel.jump;
    // rs274 assumes a starting place, so it has rapids where we have a jump. It also keeps empty moves.
    const isExtra = (move: CanonMove) =>
      !endsAt(move, end) && (goesNowhere(move) || (isJump && move.travel === Travel.rapid));
    while (next < moves.length && isExtra(moves[next])) next++;
    const move = moves[next++];
    const fault = !move
      ? 'move'
      : !endsAt(move, end)
        ? 'end'
        : isJump
          ? undefined
          : moveFault(motion, first, last, move);
    if (fault)
      return `Line ${lines[first]} ends at ${end}, and its ${fault} differs from ${JSON.stringify(move)}.`;
  }
  // What follows our last point may only be a rapid to a home position, which the file does not state.
  const isHoming = ({ travel, from, to }: CanonMove) =>
    travel === Travel.rapid && to.every((value, axis) => value === from[axis] || value === 0);
  const missed = moves.slice(next).find((move) => !goesNowhere(move) && !isHoming(move));
  return missed && `We end before ${JSON.stringify(missed)}.`;
}

function moveFault(motion: Motion, first: number, last: number, move: CanonMove): string | undefined {
  if (motion.travels[first] !== move.travel) return 'kind';
  if (motion.tools[first] !== move.tool) return 'tool';
  // Feeds are kept in single precision.
  if (Math.abs(motion.feeds[first] - move.feed) > move.resolution + move.feed * 1e-7) return 'feed';
  if (!move.arc) return first === last ? undefined : 'shape';

  const { axes, centre, turns } = move.arc;
  const polar = (point: number[]) => {
    const [u, v] = [point[axes[0]] - centre[0], point[axes[1]] - centre[1]];
    return { radius: Math.hypot(u, v), angle: Math.atan2(v, u), height: point[axes[2]] };
  };
  const [start, end] = [polar(move.from), polar(move.to)];
  const [turn, circle] = [Math.sign(turns), 2 * Math.PI];
  const part = (turn * (end.angle - start.angle) + 2 * circle) % circle || circle;
  const sweep = part + circle * (Math.abs(turns) - 1);
  // The centre, the start and the end have each been rounded along two axes.
  const slack = 3 * move.resolution;
  const count = last - first + 1;
  if (start.radius * (1 - Math.cos(Math.min(Math.PI, sweep / count / 2))) > 0.0003 + slack) return 'fineness';
  for (let chord = 1; chord <= count; chord++) {
    const share = chord / count;
    const radius = start.radius + (end.radius - start.radius) * share;
    const angle = start.angle + turn * sweep * share;
    const expected = [
      centre[0] + radius * Math.cos(angle),
      centre[1] + radius * Math.sin(angle),
      start.height + (end.height - start.height) * share,
    ];
    const point = pointAt(motion, first + chord - 1);
    if (
      gap(
        expected,
        axes.map((axis) => point[axis]),
      ) > slack
    )
      return 'arc';
  }
  return undefined;
}
