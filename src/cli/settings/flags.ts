import type { z } from 'zod';
import { fields, oneOf } from '../../base/fields.ts';
import { jobSchema, stockSchema } from '../../job/schema.ts';
import { machineSchema } from '../../machine/settings.ts';
import { placementSchema } from '../../models/placement.ts';
import { CUTTER_SHAPES, type Cutter, parseCutter } from '../../tooling/cutter.ts';
import { feedsSchema } from '../../tooling/feeds.ts';
import { BOUNDARIES, type Boundary, boundarySchema } from '../../toolpath/boundary.ts';
import { tabsSchema } from '../../toolpath/flat/settings.ts';
import { type Approach, approachSchema } from '../../toolpath/indexed.ts';
import { tiltSchema } from '../../toolpath/lean/settings.ts';
import { FLIPS } from '../../toolpath/operations/flip.ts';
import { OPERATIONS } from '../../toolpath/operations/index.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';
import { selectionSchema } from '../../toolpath/selection.ts';
import { USUAL_SPLIT, ZONES, type ZoneSettings, zoneSchema } from '../../toolpath/zones/index.ts';
import { PAIRS } from '../../toolpath/zones/pairs.ts';
import { type Flag, numberOf, numbersOf, setting, toggle, validated, type Values } from '../flags.ts';
import { libraryFlag } from './library.ts';
import { MACHINE_FLAGS } from './machine.ts';
import { AVOID_FLAGS, MOUNTING_FLAGS } from './mounting.ts';
import { TURNING_FLAGS } from './turning.ts';

const rough = OPERATIONS.rough.schema.shape;
const finish = OPERATIONS.finish.schema.shape;
const sides = ROTARY_PATTERNS.sides.schema.shape;
const machine = machineSchema.shape;
const feeds = feedsSchema.shape;

const helpOf = (schema: z.ZodType): string => fields.get(schema)?.help ?? '';
const partsOf = (schema: z.ZodObject): string[] => Object.keys(schema.shape).slice(1);
/** How each row of a table of shapes is written, as in `bull:diameter:cornerRadius`. */
const formsOf = (table: Record<string, { schema: z.ZodObject }>): string[] =>
  Object.entries(table).map(([name, { schema }]) => [name, ...partsOf(schema)].join(':'));

export const cutterFlag = (help: string): Flag<Cutter> => ({ value: 'SPEC', help, read: parseCutter });
export const CUTTER_FORMS = `SPEC is one of ${formsOf(CUTTER_SHAPES).join(', ')}, in mm and degrees.`;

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

export const toleranceFlag = setting(jobSchema.shape.tolerance);
export const postureFlag = setting(finish.posture);

/** For a posture that leans. */
export const TILT_FLAGS = {
  'tilt-limit': setting(tiltSchema.shape.limit),
  solver: setting(tiltSchema.shape.solver),
  lead: setting(tiltSchema.shape.lead),
  'side-angle': setting(tiltSchema.shape.side),
  'side-tilt': setting(tiltSchema.shape.sideTilt),
  separation: setting(tiltSchema.shape.separation),
  'hull-points': setting(tiltSchema.shape.hullPoints),
  through: {
    value: 'X,Y,Z',
    help: 'The point that the axis passes through, for the posture through-point.',
    read(text: string, name: string) {
      const [pointX, pointY, pointZ] = numbersOf(text, /[,:]/, 'X,Y,Z', name);
      validated(tiltSchema, { pointX, pointY, pointZ }, name, text);
      return { pointX, pointY, pointZ };
    },
  },
};

function readApproach(text: string, name: string): Approach {
  const [tilt, heading] = numbersOf(text, /:/, 'TILT:HEADING', name);
  return validated(approachSchema, { tilt, heading }, name, text);
}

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

function readZone(text: string, name: string): ZoneSettings {
  const [kind, angle] = text.toLowerCase().split(/:(.*)/s);
  return validated(zoneSchema, { kind, angle: angle === undefined ? angle : numberOf(angle) }, name, text);
}

const BOUNDARY_FORMS = formsOf(BOUNDARIES).join(', ').replace('points', 'x,y:x,y:x,y...');

const numbersFlag = (help: string): Flag<number[]> => ({
  value: 'N,N...',
  help: `${help} The app and "burin inspect --list" give their numbers.`,
  read: (text, name) =>
    validated(
      selectionSchema.shape.faces,
      text.split(',').map((part) => (part.trim() ? Number(part) : NaN)),
      name,
      text,
    ),
});

export const FINISH_FLAGS = {
  tool: cutterFlag(
    `The finishing cutter. ${CUTTER_FORMS} Default: a ball that suits the model, or a bull-nose to tilt.`,
  ),
  pattern: setting(
    oneOf({ ...PATTERNS, ...ROTARY_PATTERNS }),
    'Where the finishing cutter goes: by default raster, or helix on a rotary axis.',
  ),
  posture: postureFlag,
  ...TILT_FLAGS,
  smoothing: setting(tiltSchema.shape.smoothing),
  'hold-lead': toggle(helpOf(tiltSchema.shape.holdLead)),
  swing: setting(tiltSchema.shape.swing),
  interpolate: toggle(helpOf(tiltSchema.shape.interpolate)),
  'one-way': toggle(helpOf(tiltSchema.shape.oneWay)),
  'no-centre-flat': toggle('Tilt as published everywhere, even on hills and at edges.'),
  faces: numbersFlag('Finish only these exact faces.'),
  bodies: numbersFlag('Finish only these bodies.'),
  'avoid-faces': numbersFlag('Finishing keeps off these exact faces.'),
  'avoid-bodies': numbersFlag('Finishing keeps off these bodies.'),
  zone: {
    value: 'NAME[:DEG]',
    help: `${helpOf(zoneSchema.shape.kind)} One of ${Object.keys(ZONES).join(', ')}. Steep begins at ${USUAL_SPLIT}°, or at DEG.`,
    read: readZone,
  },
  'two-cutters': setting(
    oneOf(PAIRS),
    'Shares the finishing between a ball and a flat or bull-nose partner.',
  ),
  partner: cutterFlag(
    "The ball's partner. Default: one of the ball's diameter, or the nearest in the library.",
  ),
  'deepest-cut': setting(finish.deepestCut),
  stepover: setting(finish.stepover),
  scallop: setting(finish.scallop, `${helpOf(finish.scallop)} In place of --stepover.`),
};

/** Each bears the name of the setting that it gives to any pattern that has one. */
export const PATTERN_FLAGS = {
  angle: setting(PATTERNS.raster.schema.shape.angle, 'Of a raster: 0 runs along X, 90 along Y.'),
  inward: toggle(helpOf(PATTERNS.spiral.schema.shape.inward)),
  bend: setting(PATTERNS.pencil.schema.shape.bend, 'Pencil leaves corners gentler than this alone.'),
  flow: setting(PATTERNS.flowline.schema.shape.flow),
  passes: setting(sides.passes),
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

/** Each adds a cut with the cutter given. */
const CUT_FLAGS = {
  rest: cutterFlag('Then finish with this smaller cutter, only where material is left.'),
  pocket: cutterFlag('Clear level floors and their walls with this flat cutter.'),
  'v-carve': cutterFlag('V-carve the V-carved parts of a plaque with this cone.'),
  drill: cutterFlag('Drill or bore the round upright holes with this cutter.'),
  'cut-out': cutterFlag('Cut the part out with this flat cutter, leaving tabs.'),
};

const twoSidedFlag = setting(
  oneOf(FLIPS),
  'Cut the underside first, drill dowel holes, and turn the stock over about this axis. Adds a cut-out.',
);

export const TAB_FLAGS = {
  tabs: setting(tabsSchema.shape.count),
  'tab-width': setting(tabsSchema.shape.width),
  'tab-height': setting(tabsSchema.shape.height),
};

/** Every flag that sets part of a job. */
export const JOB_FLAGS = {
  ...FINISH_FLAGS,
  ...PATTERN_FLAGS,
  ...ROUGH_FLAGS,
  ...CUT_FLAGS,
  ...TAB_FLAGS,
  overhangs: toggle('On five axes, rough and finish all round the part, under overhangs too.'),
  'two-sided': twoSidedFlag,
  sides: setting(
    sides.count,
    'On a rotary axis, cut from this many sides while the stock stands still. With another --pattern, only rough so.',
  ),
  'first-side': setting(sides.firstAngle),
  direction: setting(rough.direction, `For roughing and waterlines. ${helpOf(rough.direction)}`),
  boundary: {
    value: 'SHAPE',
    help: `Keeps the middle of the cutter inside one of ${BOUNDARY_FORMS} In work coordinates.`,
    read: readBoundary,
  },
  depth: setting(finish.depth),
  approach: {
    value: 'TILT:HEADING',
    help: 'Makes every cut from this indexed direction: degrees from upright, and from +X to the spindle.',
    read: readApproach,
  },
  ...MOUNTING_FLAGS,
  library: libraryFlag,
  ...AVOID_FLAGS,
  material: setting(jobSchema.shape.material),
  flutes: setting(feeds.flutes),
  feed: setting(feeds.cut),
  'plunge-feed': setting(feeds.plunge),
  spindle: setting(feeds.spindle),
  tolerance: toleranceFlag,
  ...PLACEMENT_FLAGS,
  ...STOCK_FLAGS,
  ...TURNING_FLAGS,
  origin: setting(jobSchema.shape.origin),
  'safe-height': setting(jobSchema.shape.safeHeight),
  post: setting(machine.post),
  'program-units': setting(machine.units),
  'no-arcs': toggle('Write straight moves only.'),
  ...MACHINE_FLAGS,
};
export type JobValues = Values<typeof JOB_FLAGS>;
