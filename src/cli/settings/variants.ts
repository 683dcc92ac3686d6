import { InputError } from '../../base/errors.ts';
import { MAX_VARIANTS, type Variant, variantSchema } from '../../job/compare/schema.ts';
import { CUTTER_SHAPES } from '../../tooling/cutter.ts';
import { type Flag, setting, validated, type Values } from '../flags.ts';
import { cutterFlag } from './flags.ts';

const { shape } = variantSchema;

/** What an entry can set, under the name of the flag that sets it for a job. */
const PARTS = {
  tool: ['cutter', cutterFlag('')],
  posture: ['posture', setting(shape.posture)],
  pattern: ['pattern', setting(shape.pattern)],
  angle: ['angle', setting(shape.angle)],
  stepover: ['stepover', setting(shape.stepover)],
  scallop: ['scallop', setting(shape.scallop)],
  lead: ['lead', setting(shape.lead)],
} satisfies Record<string, [keyof Variant, Flag]>;
type Part = keyof typeof PARTS;

function readPart(part: Part, text: string, name: string): Variant {
  const [key, flag] = PARTS[part];
  return { [key]: (flag as Flag).read(text.trim(), name) };
}

/** A cutter, a posture or a pattern needs no key. */
function partNamedBy(word: string): string | undefined {
  if (Object.hasOwn(CUTTER_SHAPES, word.split(':')[0])) return 'tool';
  return (['posture', 'pattern'] as const).find((part) => shape[part].safeParse(word).success);
}

function readVariant(text: string, name: string): Variant {
  const variant: Variant = {};
  for (const word of text
    .toLowerCase()
    .split(',')
    .map((piece) => piece.trim())) {
    if (word === 'job') continue;
    const [, part = partNamedBy(word), value = word] = /^(.*?)=(.*)$/s.exec(word) ?? [];
    if (part === undefined || !Object.hasOwn(PARTS, part)) {
      throw new InputError(
        `"${word}" in ${name} ${text} is not a cutter, posture, pattern or setting.`,
        `The postures are ${shape.posture.unwrap().options.join(', ')}. Write settings as stepover=0.5, with one of ${Object.keys(PARTS).join(', ')}.`,
      );
    }
    if (PARTS[part as Part][0] in variant)
      throw new InputError(`${name} ${text} gives the ${part} twice.`, `Write one ${name} for each entry.`);
    Object.assign(variant, readPart(part as Part, value, `The ${part} in ${name}`));
  }
  return validated(variantSchema, variant, name, text);
}

const listFlag = (part: Part, help: string): Flag<Variant[]> => ({
  value: `${PARTS[part][1].value},...`,
  help: `An entry for each ${help}.`,
  read: (text, name, earlier = []) => [
    ...earlier,
    ...text.split(',').map((word) => readPart(part, word, `Each of ${name}`)),
  ],
});

const LIST_FLAGS = {
  tools: listFlag('tool', 'cutter'),
  postures: listFlag('posture', 'posture'),
  patterns: listFlag('pattern', 'pattern'),
  angles: listFlag('angle', 'angle of a raster'),
  stepovers: listFlag('stepover', 'step-over'),
  scallops: listFlag('scallop', 'ridge height'),
  leads: listFlag('lead', 'lead'),
};

export const VARIANT_FLAGS = {
  try: {
    value: 'ENTRY',
    help: 'One entry: a cutter, a posture, a pattern, angle=, stepover=, scallop= or lead=, with commas between. "job" changes nothing. Repeat it for each.',
    read: (text, name, earlier = []) => [...earlier, readVariant(text, name)],
  } satisfies Flag<Variant[]>,
  ...LIST_FLAGS,
};

/** Each `--try`, and then every combination of the lists. Empty if none is given. */
export function variantsOf(flags: Values<typeof VARIANT_FLAGS>): Variant[] {
  if (flags.stepovers && flags.scallops)
    throw new InputError('--stepovers and --scallops both set the spacing of the passes.', 'Give only one.');
  const tried = flags.try ?? [];
  const lists = Object.keys(LIST_FLAGS).flatMap((name) => {
    const list = flags[name as keyof typeof LIST_FLAGS];
    return list ? [list] : [];
  });
  const count = tried.length + (lists.length && lists.reduce((all, { length }) => all * length, 1));
  if (count > MAX_VARIANTS) {
    throw new InputError(
      `That makes ${count} entries${lists.length > 1 ? ', one for each combination of the lists' : ''}, and at most ${MAX_VARIANTS} can be compared.`,
      'Leave some out, or compare twice.',
    );
  }
  if (lists.length === 0) return tried;
  return [...tried, ...lists.reduce((all, list) => all.flatMap((a) => list.map((b) => ({ ...a, ...b }))))];
}
