import type { Vec3 } from '../geometry/box.ts';
import type { Cutter } from '../tooling/cutter.ts';
import { profileOf } from '../tooling/profile.ts';
import { POSTURES, type PostureName } from '../toolpath/postures/index.ts';
import { parseJob } from './parse.ts';
import { type Job, JOB_VERSION, type ModelSource } from './schema.ts';

/** Common diameters, each with the size of the largest model that it suits. */
const DIAMETERS = [
  [1, 12],
  [2, 25],
  [3, 70],
  [6, 300],
  [12, 480],
  [20, Infinity],
];

/** A ball that suits a model of this size in millimetres. */
export function usualFinisher([width, depth, height]: Vec3): Cutter {
  // A tall model needs a long cutter, and only thick ones are long.
  const size = Math.max(Math.sqrt(width * depth), 2 * height);
  const [diameter] = DIAMETERS.find(([, largest]) => size <= largest)!;
  return { shape: 'ball', diameter };
}

/** The size to choose cutters by for a model on a rotary axis, which is cut no deeper than half its girth. */
export function asTurned(size: Vec3): Vec3 {
  const [, girth, length] = size.toSorted((a, b) => a - b);
  return [length, girth, girth / 2];
}

/** A bull-nose for a posture that leans. Its flat bottom cuts the strip, so it is larger than the ball. */
export function usualTilter(size: Vec3): Cutter {
  return bullNoseOf(Math.min(20, 2 * usualFinisher(size).diameter));
}

export const bullNoseOf = (diameter: number): Cutter => ({
  shape: 'bull',
  diameter,
  cornerRadius: diameter / 4,
});

/** A posture that has no use for a ball brings a bull-nose of the same size. */
export const suitedCutter = (cutter: Cutter, posture: PostureName): Cutter =>
  cutter.shape === 'ball' && POSTURES[posture].whyUnsuited?.(profileOf(cutter))
    ? bullNoseOf(cutter.diameter)
    : cutter;

/** A flat cutter no wider than the finisher, so that the finisher never meets a pocket that was not roughed. */
export function usualRougher(finisher: Cutter, size: Vec3): Cutter {
  const isPointed = finisher.shape === 'cone' || finisher.shape === 'taper';
  return {
    shape: 'flat',
    diameter: Math.min(finisher.diameter, isPointed ? usualFinisher(size).diameter : Infinity),
  };
}

/** A model's file name without its folder and extension. */
export const baseName = (name: string): string => name.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');

/** A roughed and finished job for a model whose size, as placed, is given in millimetres. */
export function defaultJob(source: ModelSource, size: Vec3, finisher = usualFinisher(size)): Job {
  return parseJob({
    burin: JOB_VERSION,
    name: baseName(source.name).slice(0, 200),
    source,
    operations: [
      { kind: 'rough', tool: { cutter: usualRougher(finisher, size) } },
      { kind: 'finish', tool: { cutter: finisher } },
    ],
  });
}
