import { InputError } from '../base/errors.ts';
import { brief } from '../base/maths.ts';
import { type Cutter, describeCutter } from '../tooling/cutter.ts';
import { type Feeds, feedsSchema } from '../tooling/feeds.ts';
import { budgetOf } from '../toolpath/tolerance.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { ProgramFile } from './motion.ts';
import { plainText } from './posts/comments.ts';
import { POSTS } from './posts/index.ts';
import { chooseGrid } from './posts/numbers.ts';
import { Tracer } from './posts/tracer.ts';
import type { Post } from './posts/types.ts';
import type { Machine } from './settings.ts';

/** One operation: a path that starts and ends at its safe height, and the tool that follows it. */
export interface ProgramSection {
  readonly label: string;
  readonly toolNumber: number;
  readonly cutter: Cutter;
  readonly feeds: Feeds;
  readonly path: Toolpath;
}

export interface PostOptions {
  /** The name of the file, without its extension. */
  readonly name: string;
  readonly machine: Machine;
  readonly tolerance: number;
  /** Comments for the head of each file. */
  readonly notes?: readonly string[];
}

/** In millimetres from the work origin. It keeps every number within GRBL's eight digits. */
const FARTHEST = 9999;
const HIGHEST_TOOL_NUMBER = 999;
const UPRIGHT = 1e-9;
const SLUG_LENGTH = 40;

/** Writes the sections as one file, or as one for each tool in turn where the control changes no tools. */
export function postProgram(sections: readonly ProgramSection[], options: PostOptions): ProgramFile[] {
  const { name, machine, tolerance } = options;
  const post = POSTS[machine.post];
  if (!(tolerance > 0 && tolerance < Infinity)) {
    throw new InputError(`The tolerance is ${tolerance}.`, 'Use a length above zero, such as 0.01 mm.');
  }
  const cutting = sections.filter(({ path }) => path.moves.length > 0);
  if (cutting.length === 0) {
    throw new InputError('There is no path to write.', 'Add a cut that reaches the model.');
  }
  for (const section of cutting) {
    checkTool(section);
    checkPath(section, post);
  }

  const runs = post.changesTools ? [cutting] : runsOfOneTool(cutting);
  return runs.map((run, index) => {
    const several = runs.length > 1;
    const suffix = several ? `-${index + 1}-${slugOf(run[0])}` : '';
    const title = several ? `${name}, file ${index + 1} of ${runs.length}` : name;
    return {
      name: `${name}${suffix}.${post.extension}`,
      text: writeFile(run, title, options),
      ...(post.changesTools ? {} : { toolNumber: run[0].toolNumber }),
    };
  });
}

function writeFile(sections: readonly ProgramSection[], title: string, options: PostOptions): string {
  const { machine, tolerance, notes = [] } = options;
  const { units, rapidFeed, zFeed } = machine;
  const post = POSTS[machine.post];
  const budget = budgetOf(tolerance);
  const grid = chooseGrid(post, units, tolerance);
  // The control blends the corners between chords too, so the two share one part of the budget.
  const blending = post.limitsBlending ? budget.controller / 2 : 0;
  const chordError = budget.controller - blending;

  const header = [
    title,
    `Written by Burin for ${post.label} in ${units === 'in' ? 'inches' : 'mm'}, tolerance ${brief(tolerance)} mm`,
    ...notes,
    ...new Set(sections.map(({ toolNumber, cutter }) => `Tool ${toolNumber} = ${describeCutter(cutter)}`)),
    'This file assumes',
    ...post.assumes.map((sentence) => `- ${sentence}`),
  ];
  const writer = post.createWriter({ title, header, units, grid, blending, rapidFeed, zFeed });
  const tracer = new Tracer(writer, {
    grid,
    arcs: machine.arcs && post.arcs && post.arcs.chordError <= chordError ? post.arcs : undefined,
    printError: budget.print,
    chordError,
    straightRapids: post.straightRapids,
    rapidFeed,
  });
  for (const { label, toolNumber, cutter, feeds, path } of sections) {
    writer.comment(`${label} - ${describeCutter(cutter)}`);
    tracer.trace(path, toolNumber, feeds);
  }
  return writer.finish();
}

function runsOfOneTool(sections: readonly ProgramSection[]): ProgramSection[][] {
  const runs: ProgramSection[][] = [];
  for (const section of sections) {
    const run = runs.at(-1);
    if (run?.[0].toolNumber === section.toolNumber) run.push(section);
    else runs.push([section]);
  }
  return runs;
}

function slugOf({ label, toolNumber }: ProgramSection): string {
  const plain = plainText(label).slice(0, SLUG_LENGTH).toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join('-') ?? `tool-${toolNumber}`;
}

function checkTool({ label, toolNumber, feeds }: ProgramSection): void {
  if (!Number.isInteger(toolNumber) || toolNumber < 1 || toolNumber > HIGHEST_TOOL_NUMBER) {
    throw new InputError(
      `"${label}" uses tool number ${toolNumber}.`,
      `Use a whole number from 1 to ${HIGHEST_TOOL_NUMBER}.`,
    );
  }
  const [issue] = feedsSchema.required().safeParse(feeds).error?.issues ?? [];
  if (issue) throw new InputError(`The ${String(issue.path[0])} speed of "${label}" ${issue.message}.`);
}

function checkPath({ label, path }: ProgramSection, post: Post): void {
  const { tips, axes, turns, centres } = path;
  const place = (k: number) => [...'XYZ'].map((axis, i) => axis + brief(tips[k + i], 6)).join(' ');
  for (let pose = 0, k = 0; pose < turns.length; pose++, k += 3) {
    const farthest = Math.max(Math.abs(tips[k]), Math.abs(tips[k + 1]), Math.abs(tips[k + 2]));
    const hasCentre = turns[pose] === 0 || Number.isFinite(centres[2 * pose] + centres[2 * pose + 1]);
    if (!(farthest <= FARTHEST) || !hasCentre) {
      throw new InputError(
        `"${label}" has a move to ${place(k)} that cannot be written within ${FARTHEST} mm of the work origin.`,
        "Check the model's units, and put the work origin on the stock.",
      );
    }
    if (!(Math.abs(axes[k]) + Math.abs(axes[k + 1]) < UPRIGHT && axes[k + 2] > 0)) {
      throw new InputError(
        `"${label}" tilts the cutter at ${place(k)}, but the ${post.label} post has three axes.`,
        'Keep the cutter upright.',
      );
    }
  }
}
