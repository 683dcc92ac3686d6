import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { between, type Entry, field, fields } from '../base/fields.ts';
import { brief } from '../base/maths.ts';

const diameter = field(between(0.05, 200, 'mm'), {
  label: 'Diameter',
  help: 'The width of the cutter at its widest.',
  unit: 'mm',
});
const cornerRadius = field(between(0, 100, 'mm'), {
  label: 'Corner radius',
  help: 'The rounding between the bottom and the side.',
  unit: 'mm',
});
const includedAngle = field(between(5, 175, '°'), {
  label: 'Point angle',
  help: 'The whole angle of the V.',
  unit: '°',
});
const tipRadius = field(between(0, 100, 'mm'), {
  label: 'Tip radius',
  help: 'The radius of the ball at the tip.',
  unit: 'mm',
});
const halfAngle = field(between(0.5, 85, '°'), {
  label: 'Taper angle',
  help: 'The angle between one side and the axis.',
  unit: '°',
});

/** A spec lists a shape's dimensions in the order of its schema. */
export const CUTTER_SHAPES = {
  flat: {
    label: 'Flat',
    help: 'Clears material quickly and leaves level floors smooth.',
    schema: z.strictObject({ shape: z.literal('flat'), diameter }),
  },
  ball: {
    label: 'Ball',
    help: 'The usual choice for finishing curved shapes.',
    schema: z.strictObject({ shape: z.literal('ball'), diameter }),
  },
  bull: {
    label: 'Bull-nose',
    help: 'A flat cutter with rounded corners, for floors and gentle slopes.',
    schema: z
      .strictObject({ shape: z.literal('bull'), diameter, cornerRadius })
      .refine((cutter) => cutter.cornerRadius <= cutter.diameter / 2, {
        path: ['cornerRadius'],
        error: 'must be at most half the diameter',
      }),
  },
  cone: {
    label: 'V',
    help: 'A sharp point, for lettering and crisp corners.',
    schema: z.strictObject({ shape: z.literal('cone'), diameter, includedAngle }),
  },
  taper: {
    label: 'Tapered ball',
    help: 'A small ball on a stiff taper, for fine detail.',
    schema: z
      .strictObject({ shape: z.literal('taper'), diameter, tipRadius, halfAngle })
      .refine((cutter) => cutter.tipRadius <= cutter.diameter / 2, {
        path: ['tipRadius'],
        error: 'must be at most half the diameter',
      }),
  },
} satisfies Record<string, Entry & { schema: z.ZodObject }>;

const { flat, ball, bull, cone, taper } = CUTTER_SHAPES;
export const cutterSchema = z.discriminatedUnion(
  'shape',
  [flat.schema, ball.schema, bull.schema, cone.schema, taper.schema],
  { error: `must be one of ${Object.keys(CUTTER_SHAPES).join(', ')}` },
);

/** A cutter as it is sold: millimetres and degrees. */
export type Cutter = z.infer<typeof cutterSchema>;

const SPEC_FORMS =
  'Write flat:D, ball:D, bull:D:corner, cone:D:includedAngle or taper:D:tipRadius:halfAngle.';

const dimensionsOf = (shape: Cutter['shape']): [string, z.ZodType][] =>
  Object.entries<z.ZodType>(CUTTER_SHAPES[shape].schema.shape).slice(1);

/** Reads a spec such as `bull:6:1`. */
export function parseCutter(spec: string): Cutter {
  const [shape, ...values] = spec.trim().toLowerCase().split(':');
  if (!Object.hasOwn(CUTTER_SHAPES, shape)) throw new InputError(`"${spec}" is not a cutter.`, SPEC_FORMS);
  const dimensions = dimensionsOf(shape as Cutter['shape']);
  if (values.length !== dimensions.length) {
    throw new InputError(`The cutter "${spec}" has the wrong number of dimensions.`, SPEC_FORMS);
  }
  const numbers = dimensions.map(([name], i) => [name, parseFloatStrictly(values[i])]);
  const parsed = cutterSchema.safeParse({ shape, ...Object.fromEntries(numbers) });
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const [, schema] = dimensions.find(([name]) => name === path[0]) ?? dimensions[0];
  throw new InputError(`The ${fields.get(schema)?.label.toLowerCase()} of the cutter "${spec}" ${message}.`);
}

const parseFloatStrictly = (text: string): number =>
  /^\s*[+-]?[\d.,]+\s*$/.test(text) ? Number(text.replace(',', '.')) : NaN;

export const cutterSpec = (cutter: Cutter): string =>
  [cutter.shape, ...dimensionsOf(cutter.shape).map(([name]) => cutter[name as keyof Cutter])].join(':');

/** A cutter's name in a sentence, in plain ASCII: "6 mm ball". */
export function describeCutter(cutter: Cutter): string {
  const size = `${brief(cutter.diameter, 4)} mm`;
  switch (cutter.shape) {
    case 'flat':
    case 'ball':
      return `${size} ${cutter.shape}`;
    case 'bull':
      return `${size} bull-nose, ${brief(cutter.cornerRadius, 4)} mm corner`;
    case 'cone':
      return `${size} ${brief(cutter.includedAngle)} degree V`;
    case 'taper':
      return `${size} tapered ball, ${brief(cutter.tipRadius, 4)} mm tip radius`;
  }
}
