import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kinematicsOf } from '../../src/machine/kinematics.ts';
import { Travel } from '../../src/machine/motion.ts';
import { machineSchema } from '../../src/machine/settings.ts';
import { post, samplePath, section } from '../machine/fixtures.ts';
import { anyTiltedPoses, AWKWARD, FIVE_AXES, readOn, SAMPLE_POSES, tiltedPath } from '../machine/tilted.ts';
import { interpret } from './interpret.ts';

const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));

/** The end of each line that moves, with its five words and its programmed seconds. */
function blocksOf(motion, tcp) {
  const blocks = [];
  let seconds = 0;
  for (const [i, line] of motion.lines.entries()) {
    seconds += motion.durations[i];
    if (motion.lines[i + 1] === line) continue;
    const joints = [...motion.joints.subarray(5 * i, 5 * i + 5)];
    const to = tcp ? [...motion.tips.subarray(3 * i, 3 * i + 3)] : joints.slice(0, 3);
    blocks.push({ line, travel: motion.travels[i], to, angles: joints.slice(3), seconds });
    seconds = 0;
  }
  return blocks;
}

describe.each(FIVE_AXES)('%s', (kind) => {
  test.each([
    [false, 'mm'],
    [false, 'in'],
    [true, 'mm'],
    [true, 'in'],
  ])('rs274 makes our moves in our times (tip control %s, %s)', (tcp, units) => {
    const settings = { kind, tcp, units, arcs: false, ...AWKWARD };
    const paths = [SAMPLE_POSES, ...fc.sample(anyTiltedPoses, 4)].map((poses) => tiltedPath(kind, poses));
    const [{ text }] = post(
      [section(samplePath()), ...paths.map((path) => section(path, { toolNumber: 2 }))],
      settings,
    );
    const motion = readOn(text, settings);
    expect(motion.problems).toEqual([]);
    const { moves } = interpret(text, { remaps: kind.endsWith('-trt') ? [428, 429] : [] });
    const tilt = 'ABC'.indexOf(kinematicsOf(machineSchema.parse(settings)).letters[0]);

    let next = 0;
    for (const { line, travel, to, angles, seconds } of blocksOf(motion, tcp)) {
      // A jump stands for the lift, the swing to zero and the crossing.
      if (travel === Travel.jump) next += 2;
      const [before, move] = [moves[next - 1], moves[next++]];
      const where = `line ${line}`;
      expect(move.travel, where).toBe(travel === Travel.feed ? Travel.feed : Travel.rapid);
      expect(distance(move.to, to), where).toBeLessThan(move.resolution + 0.00003);
      expect(distance([move.angles[tilt], move.angles[2]], angles), where).toBeLessThan(0.0001);
      expect(move.angles[1 - tilt]).toBe(0);
      // rs274 turns an inverse time into a feed along XYZ, or else along the angles. Tiny ones lose digits.
      const linear = distance(move.from, move.to);
      const scale = 1e4 * move.resolution;
      const length = linear > 0 ? linear : scale * distance(before.angles, move.angles);
      if (travel === Travel.feed && length > 1000 * move.resolution && move.feed > scale)
        expect((60 * length) / move.feed / seconds, where).toBeCloseTo(1, 2);
    }
    expect(next).toBe(moves.length);
    expect(moves.at(-1).angles).toEqual([0, 0, 0]);
  });
});
