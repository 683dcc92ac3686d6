import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { fields } from '../base/fields.ts';
import { type Job, jobSchema } from './schema.ts';

/** Fills in a job's defaults, or says which setting is wrong and what it may be. */
export function parseJob(input: unknown): Job {
  const parsed = jobSchema.safeParse(input, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place = z.core.toDotPath(issue.path);
  if (issue.code === 'unrecognized_keys') {
    const key = [place, issue.keys[0]].filter(Boolean).join('.');
    throw new InputError(
      `The job has a setting that Burin does not know: ${key}.`,
      'Check its spelling, or remove it.',
    );
  }
  const label = labelAt(jobSchema, input, issue.path);
  const name = label ? `${label} (${place})` : `The job${place ? `'s ${place}` : ''}`;
  const given = ['number', 'string'].includes(typeof issue.input)
    ? `, not ${String(issue.input).slice(0, 40)}`
    : '';
  if (/^(must|cannot) /.test(issue.message))
    throw new InputError(`${name} ${issue.message}${issue.code === 'custom' ? '' : given}.`);
  throw new InputError(
    `${name} is ${issue.input === undefined ? 'missing' : 'not valid'}.`,
    `${issue.message}.`,
  );
}

/** The label of the setting at a path, found by walking the schema beside the value. */
function labelAt(schema: z.core.$ZodType, value: unknown, path: readonly PropertyKey[]): string | undefined {
  if (path.length === 0) return fields.get(schema)?.label;
  const [key, ...rest] = path;
  const record = (value ?? {}) as Record<PropertyKey, unknown>;
  if (schema instanceof z.ZodObject)
    return schema.shape[String(key)] && labelAt(schema.shape[String(key)], record[key], rest);
  if (schema instanceof z.ZodArray) return labelAt(schema.element, record[key], rest);
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const tag = schema.def.discriminator;
    const option = (schema.options as z.ZodObject[]).find(
      ({ shape }) => shape[tag].safeParse(record[tag]).success,
    );
    return option && labelAt(option, value, path);
  }
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return labelAt(schema.unwrap(), value, path);
  }
  return fields.get(schema)?.label;
}
