import type { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { fields, oneOf } from '../../base/fields.ts';
import { jobSchema, stockSchema } from '../../job/schema.ts';
import { machineSchema } from '../../machine/settings.ts';
import { placementSchema } from '../../models/placement.ts';
import { CUTTER_SHAPES, type Cutter, parseCutter } from '../../tooling/cutter.ts';
import { feedsSchema } from '../../tooling/feeds.ts';
import { holderSchema, toolSchema } from '../../tooling/tool.ts';
import { BOUNDARIES, type Boundary, boundarySchema } from '../../toolpath/boundary.ts';
import { OPERATIONS } from '../../toolpath/operations/index.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { type Flag, numbersOf, setting, toggle, validated, type Values } from '../flags.ts';

const rough = OPERATIONS.rough.schema.shape;
const finish = OPERATIONS.finish.schema.shape;
const machine = machineSchema.shape;
const feeds = feedsSchema.shape;

const helpOf = (schema: z.ZodType): string => fields.get(schema)?.help ?? '';
const partsOf = (schema: z.ZodObject): string[] => Object.keys(schema.shape).slice(1);
/** How each row of a table of shapes is written, as in `bull:diameter:cornerRadius`. */
const formsOf = (table: Record<string, { schema: z.ZodObject }>): string[] =>
  Object.entries(table).map(([name, { schema }]) => [name, ...partsOf(schema)].join(':'));

export const cutterFlag = (help: string): Flag<Cutter> => ({ value: 'SPEC', help, read: parseCutter });
export const CUTTER_FORMS = `SPEC is one of ${formsOf(CUTTER_SHAPES).join(', ')}, in mm and degrees.`;

const THREE_AXES_ONLY = 'Burin cuts on three axes, with the cutter upright.';

/** A flag that means something only on a machine with a rotary axis. */
const rotaryOnly = (help: string, value?: string): Flag<never> => ({
  value,
  help: `${help} Refused, because it needs a rotary axis.`,
  read(_, name) {
    throw new InputError(`${name} needs a machine with a rotary axis. ${THREE_AXES_ONLY}`, 'Leave it out.');
  },
});

/** A choice whose other well-known names all need a rotary axis. */
function threeAxisChoice<Value>(flag: Flag<Value>): Flag<Value> {
  return {
    ...flag,
    read(text, name) {
      try {
        return flag.read(text, name);
      } catch (error) {
        throw new InputError((error as Error).message, `${THREE_AXES_ONLY} It drives no rotary axis.`);
      }
    },
  };
}

export const PLACEMENT_FLAGS = {
  units: setting(placementSchema.shape.units),
  scale: setting(placementSchema.shape.scale),
  rotate: {
    value: 'X,Y,Z',
    help: `${helpOf(placementSchema.shape.rotation)} In degrees.`,
    read: (text: string, name: string) =>
      validated(placementSchema.shape.rotation, numbersOf(text, /[,:]/, 'X,Y,Z', name), name, text),
  },
};
export type PlacementValues = Values<typeof PLACEMENT_FLAGS>;

export const STOCK_FLAGS = {
  stock: {
    value: 'WxDxH',
    help: "The block in mm, with the model in the middle of it in plan. Default: the model's box.",
    read(text: string, name: string) {
      const sides = numbersOf(text, /[x×:]/i, 'WxDxH', name);
      const given = { width: sides[0], depth: sides[1], height: sides[2] };
      validated(stockSchema, given, name, text);
      return given;
    },
  },
  'stock-above': setting(stockSchema.shape.above),
  'finish-only': toggle('Take the stock as already roughed.'),
};

export const MOUNTING_FLAGS = {
  holder: {
    value: 'D:STICKOUT',
    help: 'A holder to check for collisions: its diameter, and how far above the tip it starts.',
    read(text: string, name: string) {
      const [diameter, stickOut] = numbersOf(text, /:/, 'D:STICKOUT', name);
      return validated(holderSchema, { diameter, stickOut }, name, text);
    },
  },
  'flute-length': setting(toolSchema.shape.fluteLength),
};

export const MACHINE_FLAGS = {
  machine: threeAxisChoice(setting(machine.kind)),
  tcp: rotaryOnly('Tool-tip control.'),
  'rapid-feed': setting(machine.rapidFeed),
  'z-feed': setting(machine.zFeed),
  acceleration: setting(machine.acceleration),
};

export const toleranceFlag = setting(jobSchema.shape.tolerance);
export const postureFlag = threeAxisChoice(setting(finish.posture));

function readBoundary(text: string, name: string): Boundary {
  const [, shape, rest] = /^([^:]*):?(.*)$/s.exec(text.toLowerCase())!;
  const { schema } = BOUNDARIES[validated(oneOf(BOUNDARIES), shape, `The shape in ${name}`, shape)];
  if (shape === 'polygon') {
    const points = rest.split(':').map((corner) => numbersOf(corner, /,/, 'x,y', `Each corner in ${name}`));
    return validated(boundarySchema, { shape, points }, name, text);
  }
  const parts = partsOf(schema);
  const numbers = numbersOf(rest, /:/, parts.join(':'), `A ${shape} in ${name}`);
  const sizes = Object.fromEntries(parts.map((part, index) => [part, numbers[index]]));
  return validated(schema, { shape, ...sizes }, name, text);
}

const BOUNDARY_FORMS = formsOf(BOUNDARIES).join(', ').replace('points', 'x,y:x,y:x,y...');

export const FINISH_FLAGS = {
  tool: cutterFlag(`The finishing cutter. ${CUTTER_FORMS} Default: a ball that suits the model.`),
  pattern: setting(oneOf(PATTERNS).default('raster'), 'Where the finishing cutter goes.'),
  posture: postureFlag,
  stepover: setting(finish.stepover),
  scallop: setting(finish.scallop, `${helpOf(finish.scallop)} In place of --stepover.`),
};

/** Each bears the name of the setting that it gives to any pattern that has one. */
export const PATTERN_FLAGS = {
  angle: setting(PATTERNS.raster.schema.shape.angle, 'Of a raster: 0 runs along X, 90 along Y.'),
  inward: toggle(helpOf(PATTERNS.spiral.schema.shape.inward)),
  bend: setting(PATTERNS.pencil.schema.shape.bend, 'Pencil leaves corners gentler than this alone.'),
};

export const ROUGH_FLAGS = {
  'rough-tool': cutterFlag('The roughing cutter. Default: a flat one no wider than the finishing cutter.'),
  stepdown: setting(rough.stepdown),
  'rough-stepover': setting(rough.stepover, 'The distance between roughing passes, up to half the cutter.'),
  allowance: setting(rough.allowance),
  entry: setting(rough.entry),
  'entry-angle': setting(rough.entryAngle),
  'rough-feed': setting(feeds.cut, 'In place of --feed, for roughing.'),
};

/** Every flag that sets part of a job. */
export const JOB_FLAGS = {
  ...FINISH_FLAGS,
  ...PATTERN_FLAGS,
  ...ROUGH_FLAGS,
  direction: setting(rough.direction, `For roughing and waterlines. ${helpOf(rough.direction)}`),
  boundary: {
    value: 'SHAPE',
    help: `Keeps the middle of the cutter inside one of ${BOUNDARY_FORMS} In work coordinates.`,
    read: readBoundary,
  },
  ...MOUNTING_FLAGS,
  feed: setting(feeds.cut),
  'plunge-feed': setting(feeds.plunge),
  spindle: setting(feeds.spindle),
  tolerance: toleranceFlag,
  ...PLACEMENT_FLAGS,
  along: rotaryOnly('Which axis of the model lies on the rotary axis.', 'x|y|z'),
  ...STOCK_FLAGS,
  origin: setting(jobSchema.shape.origin),
  'safe-height': setting(jobSchema.shape.safeHeight),
  post: setting(machine.post),
  'program-units': setting(machine.units),
  'no-arcs': toggle('Write straight moves only.'),
  ...MACHINE_FLAGS,
};
export type JobValues = Values<typeof JOB_FLAGS>;
