import { z } from 'zod';
import { type Entry, type FieldInfo, fields } from '../../base/fields.ts';
import { ORIGINS } from '../../job/schema.ts';
import { ALONGS, STOCK_SHAPES } from '../../job/turning.ts';
import { POSTS } from '../../machine/posts/index.ts';
import { MACHINES, OUTPUT_UNITS, ROTARY_DIRECTIONS } from '../../machine/settings.ts';
import { FONTS } from '../../models/artwork/fonts.ts';
import { HANDS } from '../../models/leg/decoration-schema.ts';
import { DIRECTIONS as WRAP_DIRECTIONS, WRAP_STYLES } from '../../models/leg/schema.ts';
import { BORDERS, FRAMES, MOUNTS, SIDES, STYLES } from '../../models/plaque/schema.ts';
import { UNITS } from '../../models/units.ts';
import { MATERIALS } from '../../tooling/materials.ts';
import { ROUTERS } from '../../tooling/routers.ts';
import { ENTRIES } from '../../toolpath/operations/entries.ts';
import { FLIPS } from '../../toolpath/operations/flip.ts';
import { DIRECTIONS } from '../../toolpath/patterns/pattern.ts';
import { FLOWS } from '../../toolpath/patterns/flowline.ts';
import { SOLVERS } from '../../toolpath/postures/solvers.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { SIDE_PASSES } from '../../toolpath/rotary/patterns/sides.ts';
import { ZONES } from '../../toolpath/zones/index.ts';
import type { Path } from '../state/paths.ts';

export type Table = Readonly<Record<string, Pick<Entry, 'label'> & Partial<Entry>>>;
export type Variants = Readonly<Record<string, Entry & { schema: z.ZodObject }>>;

const ALIGNMENTS = { left: { label: 'Left' }, centre: { label: 'Centre' }, right: { label: 'Right' } };

/** The tables that choices are made from. An enum holds only the names, which find it its table. */
const TABLES: readonly Table[] = [
  UNITS,
  ORIGINS,
  POSTS,
  MACHINES,
  OUTPUT_UNITS,
  ROTARY_DIRECTIONS,
  POSTURES,
  SOLVERS,
  FLOWS,
  ENTRIES,
  DIRECTIONS,
  MATERIALS,
  ROUTERS,
  ALONGS,
  STOCK_SHAPES,
  BORDERS,
  STYLES,
  MOUNTS,
  FRAMES,
  SIDES,
  FONTS,
  HANDS,
  WRAP_STYLES,
  WRAP_DIRECTIONS,
  ALIGNMENTS,
  FLIPS,
  SIDE_PASSES,
  ZONES,
];

export function tableOf({ options }: z.ZodEnum): Table {
  const table = TABLES.find((known) => Object.keys(known).join() === options.join());
  return table ?? Object.fromEntries(options.map((name) => [name, { label: String(name) }]));
}

/** The schema inside any optional, default or read-only wrapping. */
export function bare(schema: z.core.$ZodType): z.core.$ZodType {
  const { def } = schema._zod;
  return 'innerType' in def ? bare(def.innerType as z.core.$ZodType) : schema;
}

/** One labelled setting of a job. */
export interface Setting {
  readonly schema: z.ZodType;
  readonly path: Path;
  /** What is used while it is left empty. */
  readonly automatic?: number;
  /** For a choice that may be left out, what that is called. */
  readonly blank?: string;
  /** Words that suit better than the schema's own. */
  readonly words?: Partial<FieldInfo>;
  /** Takes the place of a plain edit. */
  readonly commit?: (value: unknown) => void;
}

/** The labelled settings of an object. */
export function settingsOf(
  schema: z.ZodType,
  path: Path,
  automatic: Readonly<Record<string, number | undefined>> = {},
): Setting[] {
  return Object.entries<z.ZodType>((bare(schema) as z.ZodObject).shape)
    .filter(([, child]) => fields.has(child))
    .map(([key, child]) => ({ schema: child, path: [...path, key], automatic: automatic[key] }));
}

export const keyOf = ({ path }: Setting): string => String(path.at(-1));
export const isAdvanced = ({ schema }: Setting): boolean => fields.get(schema)?.advanced ?? false;
export const isBasic = (setting: Setting): boolean => !isAdvanced(setting);

/** Settings for an object schema: those of `known` that it takes, and a middling value for any other it needs. */
export function seed(schema: z.ZodObject, known: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const entries = Object.entries<z.ZodType>(schema.shape).map(([key, child]) => {
    if (child instanceof z.ZodLiteral) return [key, child.value];
    if (child.safeParse(known[key]).success) return [key, known[key]];
    return [key, child instanceof z.ZodNumber ? (child.minValue! + child.maxValue!) / 2 : undefined];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
