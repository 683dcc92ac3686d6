import type { Entry } from '../../base/fields.ts';
import { InputError } from '../../base/errors.ts';
import { brief, clamp, DEGREE } from '../../base/maths.ts';
import { type Cutter, describeCutter } from '../../tooling/cutter.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { automatic, patternOf, schema, type Settings } from '../operations/finish-settings.ts';
import { removalChangeover, scallopChangeover } from './bull-or-ball.ts';
import type { ZoneSettings } from './index.ts';
import { ridgeOf } from './remainder.ts';

/** A way to share one finishing cut between a ball and a partner, which goes first. */
export interface Pair extends Entry {
  readonly partner: 'flat' | 'bull';
  /** Whether the partner leans, and so needs five axes. */
  readonly leans: boolean;
  zoneOf(partner: Profile, ball: Profile, ridge: number): ZoneSettings;
}

const shallowerThan = (angle: number): ZoneSettings => ({
  kind: 'shallow',
  angle: Number(brief(clamp(angle / DEGREE, 0.1, 85), 3)),
});

export const PAIRS = {
  'flat-ball': {
    label: 'Flat or ball',
    help: 'A flat cutter stands square on the convex parts, and a ball takes the rest. Needs five axes.',
    partner: 'flat',
    leans: true,
    zoneOf: () => ({ kind: 'convex' }),
  },
  'flat-ball-band': {
    label: 'Flat: guard band',
    help: 'The published rule, for study: the flat cutter keeps its radius away from any hollow or saddle.',
    partner: 'flat',
    leans: true,
    zoneOf: () => ({ kind: 'guard-band' }),
  },
  'bull-ball': {
    label: 'Bull-nose: ridges',
    help: 'A bull-nose takes the ground on which it leaves lower ridges, and a ball the rest.',
    partner: 'bull',
    leans: false,
    zoneOf: (bull, ball, ridge) => shallowerThan(scallopChangeover(bull, ball, ridge)),
  },
  'bull-ball-removal': {
    label: 'Bull-nose: volume',
    help: 'A bull-nose takes the ground from which it removes more material, and a ball the rest.',
    partner: 'bull',
    leans: false,
    zoneOf: (bull) => shallowerThan(removalChangeover(bull)),
  },
} satisfies Record<string, Pair>;

export type PairName = keyof typeof PAIRS;

/** The published pairs have one diameter, and the bull-nose's corner is half its radius. */
export const usualPartner = (name: PairName, diameter: number): Cutter =>
  PAIRS[name].partner === 'flat'
    ? { shape: 'flat', diameter }
    : { shape: 'bull', diameter, cornerRadius: diameter / 4 };

/** Another cutter in the same holder. Its shank and flutes are not known. */
const refitted = ({ holder }: Tool, cutter: Cutter): Tool => ({ cutter, ...(holder && { holder }) });

/** The cut that a pair is measured against: an upright ball everywhere, spaced by ridge height. */
export function ballAloneOf(cut: Settings): Settings & { scallop: number } {
  const { cutter } = cut.tool;
  const isBall = cutter.shape === 'ball';
  const tool = isBall ? cut.tool : refitted(cut.tool, { shape: 'ball', diameter: cutter.diameter });
  const ball: Settings = { ...cut, tool, posture: 'upright', zone: undefined, stepover: undefined };
  const stepover = (isBall && cut.stepover) || automatic(ball).stepover;
  const scallop =
    cut.scallop ?? clamp(Number(brief(ridgeOf(profileOf(tool.cutter), { stepover }), 2)), 0.0005, 10);
  return { ...schema.parse(ball), scallop };
}

/** Turns a finishing cut into two that leave the same ridges: the partner's, and then the ball's. */
export function pairOf(cut: Settings, name: PairName, partner?: Tool): [Settings, Settings] {
  const pair: Pair = PAIRS[name];
  const ball = ballAloneOf(cut);
  const tool = partner ?? refitted(ball.tool, usualPartner(name, ball.tool.cutter.diameter));
  if (tool.cutter.shape !== 'flat' && tool.cutter.shape !== 'bull') {
    throw new InputError(
      `The ball's partner needs a flat end, and a ${describeCutter(tool.cutter)} has none.`,
      'Give a flat or bull-nose cutter.',
    );
  }
  if (pair.leans && cut.approach) {
    throw new InputError(
      'A cut from an indexed direction cannot be shared with a cutter that leans.',
      'Pair it with a bull-nose instead.',
    );
  }
  const first = schema.parse({
    ...ball,
    tool,
    // Speeds that were set for the ball need not suit the other cutter.
    feeds: {},
    pattern: patternOf(ball).isFromAbove ? ball.pattern : { kind: 'raster' },
    posture: pair.leans ? 'square' : 'upright',
    zone: pair.zoneOf(profileOf(tool.cutter), profileOf(ball.tool.cutter), ball.scallop),
  });
  return [first, { ...ball, zone: { kind: 'remainder' } }];
}
