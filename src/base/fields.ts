import { z } from 'zod';

/** What a form, a flag or an error message says about one setting. */
export interface FieldInfo {
  readonly label: string;
  readonly help: string;
  readonly unit?: 'mm' | '°' | 'mm/min' | 'mm/s²' | '°/min' | '°/s²' | 'rpm' | 's';
  /** Folded away until asked for. */
  readonly advanced?: boolean;
}

/** One row of a table of methods. */
export interface Entry {
  readonly label: string;
  readonly help: string;
  /** The heading that it stands under in a long list. */
  readonly group?: string;
}

export const fields = z.registry<FieldInfo>();

/** Attaches words to a setting. Call it last, after `optional` or `default`. */
export function field<Schema extends z.ZodType>(schema: Schema, info: FieldInfo): Schema {
  fields.add(schema, info);
  return schema;
}

/** A number within limits, whose error states them. */
export function between(min: number, max: number, unit = ''): z.ZodNumber {
  const error = `must be a number from ${min} to ${max}${unit === '°' ? unit : ` ${unit}`}`.trimEnd();
  return z.number({ error }).min(min, { error }).max(max, { error });
}

/** The name of one of a table's rows. */
export function oneOf<Name extends string>(table: Record<Name, unknown>) {
  const names = Object.keys(table) as [Name, ...Name[]];
  return z.enum(names, { error: `must be one of ${names.join(', ')}` });
}
