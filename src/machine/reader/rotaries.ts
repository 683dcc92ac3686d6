import { JointRecorder } from './joint-recorder.ts';
import type { Recorder } from './recorder.ts';
import { type Block, letter, letters } from './words.ts';

/** The rotary words and tip-control codes of one file of G-code, on a five-axis machine. */
export class RotaryWords {
  readonly recorder: JointRecorder;
  /** The machine's two letters, as a set. */
  readonly letters: number;
  private readonly indices: readonly number[];
  /** The G code that has turned tip control on, if one has. */
  private tipCode: number | undefined;

  static of(recorder: Recorder): RotaryWords | undefined {
    return recorder instanceof JointRecorder ? new RotaryWords(recorder) : undefined;
  }

  private constructor(recorder: JointRecorder) {
    this.recorder = recorder;
    this.letters = letters(recorder.kinematics.letters.join(''));
    this.indices = recorder.kinematics.letters.map(letter);
  }

  /** G43 and G49 end the tip control of G43.4 or G234, but not that of a kinematics module. */
  setToolLength(code: number): void {
    const controlsTip = code === 43.4 || code === 234;
    if (controlsTip || this.tipCode !== undefined) this.recorder.setTipControl(controlsTip);
    this.tipCode = controlsTip ? code : undefined;
  }

  /** Angles are degrees in either unit. */
  aim(block: Block, isIncremental: boolean, isRapid: boolean): void {
    const { recorder } = this;
    const { angles, aim } = recorder;
    for (const [axis, index] of this.indices.entries()) {
      aim[axis] = block.has(index) ? block.values[index] + (isIncremental ? angles[axis] : 0) : angles[axis];
    }
    if (isRapid && this.tipCode === 234 && recorder.willTurn)
      recorder.problem(
        'G234 does not hold the tip while a rapid turns a rotary axis, so its path is not known.',
      );
  }

  /** Forgets the angles that a line names, or both. */
  forget(block?: Block): void {
    for (const [axis, index] of this.indices.entries()) {
      if (!block || block.has(index)) this.recorder.forgetAngle(axis);
    }
  }
}
