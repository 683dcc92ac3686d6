import { atan2, clamp, DEGREE, length3, MM_PER_INCH, sin, TURN } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import { anglesOf } from '../../toolpath/rotaries.ts';
import { jointsAt, type Kinematics } from '../kinematics.ts';
import { partWay, type Pose } from '../pose.ts';
import { Travel } from '../motion.ts';
import { JointRecorder } from './joint-recorder.ts';
import { excerpt, forEachLine } from './lines.ts';
import { HIGHEST_TOOL, type Recorder } from './recorder.ts';

const OPENING = /^(?:\$\$|PARTNO\b|(?:UNITS|MULTAX|MACHIN|LOADTL|CUTTER|FROM|GOTO)\s*\/)/i;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?$/;
/** These take free text, in which a slash or a dollar means nothing. */
const TEXT = /^(?:PARTNO|PPRINT|REMARK)/;
/** Records that leave the path as it is. */
const NEUTRAL = new Set(['COOLNT', 'CUTTER', 'END', 'MACHIN', 'MULTAX', 'OPSTOP', 'SPINDL', 'STOP']);
const MM_PER_UNIT = new Map([
  ['MM', 1],
  ['MMPM', 1],
  ['INCH', MM_PER_INCH],
  ['INCHES', MM_PER_INCH],
  ['IPM', MM_PER_INCH],
]);
const LONGEST_RECORD = 1000;
const UPRIGHT: Vec3 = [0, 0, 1];
/** In radians. Nearer to Z than this, seven decimals do not say which way an axis leans. */
const POLE = 1e-5;
/** Over this angle an axis that is interpolated straight and normalised is true to 0.0003 mm in 100. */
const WIDEST_SWING = 0.05;

export function isApt(text: string): boolean {
  let opening = '';
  forEachLine(text, (start, end) => (opening = text.slice(start, end).trim()) === '');
  return OPENING.test(opening);
}

/** Follows one file of APT cutter locations, as far as its FINI. */
export function readApt(text: string, recorder: Recorder): void {
  const interpreter = new Interpreter(recorder);
  let carried = '';
  forEachLine(text, (start, end, line) => {
    recorder.line = line;
    const written = text.slice(start, end).trim().toUpperCase();
    if (carried === '' && TEXT.test(written)) return true;
    const record = carried + written.split('$$', 1)[0].trim();
    carried = record.endsWith('$') && record.length <= LONGEST_RECORD ? record.slice(0, -1) : '';
    if (record === '' || carried !== '') return true;
    if (record === 'FINI') return false;
    if (record.length > LONGEST_RECORD || !interpreter.run(record))
      recorder.problem(`${excerpt(record)} is not APT that Burin reads.`);
    return true;
  });
  if (carried !== '') recorder.problem('The file ends in the middle of a record.');
}

class Interpreter {
  private readonly recorder: Recorder;
  private mmPerUnit = 1;
  private feed = 0;
  private isRapid = false;
  private axis = UPRIGHT;
  private angles: Vec2 = [0, 0];

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  /** Returns whether the record was understood. */
  run(record: string): boolean {
    const { recorder } = this;
    const [name, list = '', extra] = record.split('/').map((part) => part.trim());
    const items = list === '' ? [] : list.split(',').map((item) => item.trim());
    const numbers = items.filter((item) => NUMBER.test(item)).map(Number);
    const words = items.filter((item) => !NUMBER.test(item));
    const unit = words.length === 1 ? MM_PER_UNIT.get(words[0]) : undefined;
    const [first] = numbers;
    const isOneNumber = numbers.length === 1 && first >= 0;
    if (extra !== undefined || !numbers.every(Number.isFinite)) return false;
    if (name === 'GOTO' || name === 'FROM') return words.length === 0 && this.goTo(numbers, name === 'FROM');
    if (name === 'RAPID' && items.length === 0) this.isRapid = true;
    else if (name === 'UNITS' && unit && numbers.length === 0) this.mmPerUnit = unit;
    else if (name === 'FEDRAT' && isOneNumber && (unit || words.length === 0)) {
      this.feed = first * (unit ?? this.mmPerUnit);
      this.isRapid = false;
    } else if (name === 'DELAY' && isOneNumber && words.length === 0) recorder.dwellSeconds += first;
    else if (name === 'LOADTL' && Number.isInteger(first) && first >= 0 && first <= HIGHEST_TOOL)
      recorder.changeTool(first);
    else return NEUTRAL.has(name);
    return true;
  }

  private goTo(numbers: readonly number[], isStart: boolean): boolean {
    const { recorder } = this;
    if (numbers.length !== 3 && numbers.length !== 6) return false;
    const [x, y, z] = numbers.map((value) => value * this.mmPerUnit);
    const [i, j, k] = numbers.length === 6 ? numbers.slice(3) : this.axis;
    const size = length3(i, j, k);
    if (Math.abs(size - 1) > 0.01) return false;
    const axis: Vec3 = [i / size, j / size, k / size];
    let travel: Travel = isStart ? Travel.jump : this.isRapid ? Travel.rapid : Travel.feed;
    this.isRapid = false;
    if (travel === Travel.feed && !(this.feed > 0)) {
      recorder.problem('GOTO cuts with no feed: it needs a FEDRAT above zero.');
      travel = Travel.jump;
    }
    if (recorder instanceof JointRecorder) this.lean(recorder, travel, [x, y, z], axis);
    else {
      if (angleBetween(axis, UPRIGHT) > POLE / 10) {
        recorder.problem(
          'GOTO tilts the cutter, but the machine has three axes. Choose another with --machine.',
        );
      }
      recorder.moveTo(travel, x, y, z, this.feed);
    }
    this.axis = axis;
    return true;
  }

  /** The tip goes straight, and the axis takes the shortest way. */
  private lean(recorder: JointRecorder, travel: Travel, tip: Vec3, axis: Vec3): void {
    const { position, kinematics } = recorder;
    if (!recorder.isInReach(...tip)) return;
    const swing = angleBetween(this.axis, axis);
    if (swing === 0 && tip.every((value, k) => value === position[k])) return;
    const isReversed = recorder.isPlaced && swing > Math.PI - WIDEST_SWING;
    if (isReversed) recorder.problem('GOTO turns the cutter end over end, and does not say which way.');
    const arrival = recorder.isPlaced && !isReversed ? travel : Travel.jump;
    const pieces = arrival === Travel.jump ? 1 : Math.max(1, Math.ceil(swing / WIDEST_SWING));
    const from: Pose = [position[0], position[1], position[2], 0, 0];
    const to: Pose = [...tip, 0, 0];
    let isInLimits = true;
    for (let piece = 1; piece <= pieces; piece++) {
      const share = piece / pieces;
      const [x, y, z] = piece === pieces ? to : partWay(from, to, share);
      const mix = (k: number) =>
        (this.axis[k] * sin((1 - share) * swing) + axis[k] * sin(share * swing)) / sin(swing);
      const between: Vec3 = piece === pieces ? axis : [mix(0), mix(1), mix(2)];
      const angles = nearestAngles(kinematics, between, this.angles);
      isInLimits &&= angles !== undefined;
      this.angles = angles ?? anglesOf(kinematics.about, between);
      const pose: Pose = [x, y, z, ...this.angles];
      recorder.addPose(arrival, pose, between, jointsAt(kinematics, pose), this.feed);
    }
    position.set(tip);
    if (!isInLimits) recorder.problem("GOTO leans the cutter in a way that is past the machine's limits.");
  }
}

function angleBetween([a, b, c]: Vec3, [i, j, k]: Vec3): number {
  return atan2(length3(b * k - c * j, c * i - a * k, a * j - b * i), a * i + b * j + c * k);
}

/** The file holds no angles. These are the nearest to the last that give the axis within the limits. */
function nearestAngles({ about, limits, signs }: Kinematics, axis: Vec3, last: Vec2): Vec2 | undefined {
  const [tilt, turn] = anglesOf(about, axis);
  if (tilt < POLE) return [0, last[1]];
  const [[leastTilt, mostTilt], [leastTurn, mostTurn]] = limits.map((ends, k) =>
    ends.map((end) => signs[k] * end * DEGREE).sort((a, b) => a - b),
  );
  const slack = POLE / Math.min(1, tilt);
  let nearest: Vec2 | undefined;
  for (const [lean, heading] of [
    [tilt, turn],
    [-tilt, turn + Math.PI],
  ]) {
    const fewest = Math.ceil((leastTurn - slack - heading) / TURN);
    const most = Math.floor((mostTurn + slack - heading) / TURN);
    if (lean < leastTilt - POLE || lean > mostTilt + POLE || fewest > most) continue;
    const wound = heading + TURN * clamp(Math.round((last[1] - heading) / TURN), fewest, most);
    const costOf = ([a, c]: Vec2) => Math.abs(a - last[0]) + Math.abs(c - last[1]);
    if (!nearest || costOf([lean, wound]) < costOf(nearest)) nearest = [lean, wound];
  }
  return nearest;
}
