import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inlineRunner, type Runner } from '../src/base/work.ts';
import { boxOf, sizeOf } from '../src/geometry/box.ts';
import type { Mesh } from '../src/geometry/mesh.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { findPoses } from '../src/job/poses.ts';
import { importModel } from '../src/models/import.ts';
import { buildRelief } from '../src/models/samples/relief.ts';
import { parseCutter } from '../src/tooling/cutter.ts';
import { withWorkers } from '../src/workers/node-pool.ts';
import type { Case, Figure } from './figures.ts';

const CUTTERS = ['ball:6', 'bull:6:1', 'flat:6'];
const TWO_WORKER_GAIN = 1.7;

interface Trial {
  readonly name: string;
  readonly about: string;
  /** A file of the corpus, or else the generated relief. */
  readonly file?: string;
  /** Points along each side of the model's box. */
  readonly side: number;
  /** Drops a second by OpenCAMLib 95b036f (C++, -O3, one thread, index build included), for each cutter. */
  readonly peer: readonly number[];
  /** How many times the peer's rate one thread should reach. */
  readonly factor?: number;
}

const TRIALS: readonly Trial[] = [
  {
    name: 'mount_rush',
    about: 'mount_rush.stl',
    file: 'mount_rush.stl',
    side: 500,
    peer: [11_300, 5500, 14_000],
    factor: 25,
  },
  {
    name: 'TR12J',
    about: 'TR12J_OCC64K.stl',
    file: 'TR12J_OCC64K.stl',
    side: 500,
    peer: [18_200, 16_200, 12_600],
  },
  {
    name: 'relief-short',
    about: "the relief: OpenCAMLib's own grid, on which building the index takes most of the time",
    side: 70,
    peer: [380, 310, 400],
    factor: 250,
  },
  {
    name: 'relief-long',
    about: "the relief: a longer run, set against OpenCAMLib's rate on the short one",
    side: 500,
    peer: [380, 310, 400],
    factor: 250,
  },
];

export function gridOver(mesh: Mesh, side: number): Float64Array {
  const box = boxOf(mesh.positions);
  const size = sizeOf(box);
  return Float64Array.from({ length: 2 * side * side }, (_, i) => {
    const [point, axis] = [i >> 1, i & 1];
    const step = axis === 0 ? point % side : Math.floor(point / side);
    return box.min[axis] + (size[axis] * step) / (side - 1);
  });
}

async function rateOf(mesh: Mesh, spec: string, points: Float64Array, runner: Runner): Promise<number> {
  const started = performance.now();
  await findPoses(indexMesh(mesh), { cutter: parseCutter(spec), posture: 'upright' }, points, { runner });
  return points.length / 2 / ((performance.now() - started) / 1000);
}

async function measure({ side, peer, factor }: Trial, mesh: Mesh, pool: Runner, repeats: number) {
  const points = gridOver(mesh, side);
  const figures: Figure[] = [];
  for (const [index, spec] of CUTTERS.entries()) {
    const [one, two]: number[][] = [[], []];
    // Taking turns spreads the machine's noise over both.
    for (let repeat = 0; repeat < repeats; repeat++) {
      one.push(await rateOf(mesh, spec, points, inlineRunner));
      two.push(await rateOf(mesh, spec, points, pool));
    }
    const rate = (threads: string, samples: number[], gain: number): Figure => ({
      label: `${spec}, ${threads}`,
      unit: 'drops/s',
      samples,
      target: factor && gain * factor * peer[index],
      remark: `${Math.round(Math.max(...samples) / peer[index])} times OpenCAMLib`,
    });
    figures.push(rate('one thread', one, 1), rate('two workers', two, TWO_WORKER_GAIN), {
      label: `${spec}, two against one`,
      unit: 'times',
      samples: [Math.max(...two) / Math.max(...one)],
      target: factor && TWO_WORKER_GAIN,
    });
  }
  return figures;
}

/** Those on a file of the corpus are left out where it is missing. */
export const dropCases = (corpus: string): Case[] =>
  TRIALS.filter(({ file }) => !file || existsSync(join(corpus, file))).map((trial) => ({
    name: `drop-${trial.name}`,
    about: `${trial.side} x ${trial.side} drops, index build included, over ${trial.about}`,
    async run(repeats = 5) {
      const { file } = trial;
      const mesh = file ? (await importModel(file, readFileSync(join(corpus, file)))).mesh : buildRelief();
      return withWorkers(2, (pool) => measure(trial, mesh, pool, repeats));
    },
  }));
