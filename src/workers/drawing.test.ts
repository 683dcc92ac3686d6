import { expect, test } from 'vitest';
import { meshOf, ramp } from '../../test/shapes.ts';
import { defaultJob } from '../job/defaults.ts';
import { loadModel } from '../job/model.ts';
import { Planner } from '../job/planner.ts';
import { writeProgram } from '../job/program.ts';
import { POSTS } from '../machine/posts/index.ts';
import { readProgram } from '../machine/read.ts';
import { writeStl } from '../models/export-stl.ts';
import { drawingOf } from './drawing.ts';

const source = { kind: 'file', name: 'wedge.stl' };
const usual = defaultJob(source, [20, 20, 9]);
const plan = await new Planner(await loadModel(source, writeStl(meshOf(ramp(15))))).plan(usual);

test.each(Object.keys(POSTS))(
  'each move is drawn with its own operation, and each line found, for %s',
  (post) => {
    const job = { ...usual, machine: { ...usual.machine, post } };
    const files = writeProgram(job, plan);
    const motion = readProgram(files);
    const { owners, lineStarts } = drawingOf(job, plan, files, motion);
    expect([...owners].join()).toBe([...motion.tools].map((tool) => tool - 1).join());
    files.forEach(({ text }, file) =>
      expect(lineStarts[file].length).toBe(text.trimEnd().split(/\r\n|\r|\n/).length),
    );
  },
);
