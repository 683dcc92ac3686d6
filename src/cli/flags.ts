import { parseArgs } from 'node:util';
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { fields } from '../base/fields.ts';

export interface Flag<Value = unknown> {
  /** What stands for its value in the help. A switch has none. */
  readonly value?: string;
  readonly help: string;
  readonly short?: string;
  /** `name` is the flag with its dashes, for messages. `earlier` is its value so far, if it is repeated. */
  read(text: string, name: string, earlier?: Value): Value;
}

export type Flags = Record<string, Flag>;
export type Values<Table extends Flags> = { [Name in keyof Table]?: ReturnType<Table[Name]['read']> };

export const toggle = (help: string): Flag<true> => ({ help, read: () => true });

export const path = (value: string, help: string): Flag<string> => ({ value, help, read: (text) => text });

/** Takes a decimal comma too. NaN for anything else, such as "", "0x10" or "6mm". */
export const numberOf = (text: string): number =>
  /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text.replace(',', '.')) : NaN;

/** The value as the schema gives it back, or an error that names the flag and what was typed. */
export function validated<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  name: string,
  text: string,
): NonNullable<z.output<Schema>> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data!;
  const [{ path, message }] = parsed.error.issues;
  const part = schema instanceof z.ZodObject && fields.get(schema.shape[String(path[0])])?.label;
  throw new InputError(`${part ? `${part} in ${name}` : name} ${message}, not "${text}".`);
}

/** A flag for one setting of a job. Its limits, choices, default and help all come from the schema. */
export function setting<Schema extends z.ZodType>(
  schema: Schema,
  help = fields.get(schema)?.help ?? '',
): Flag<NonNullable<z.output<Schema>>> {
  const bare = schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  const choices = bare instanceof z.ZodEnum ? bare.options : undefined;
  const usual = schema.safeParse(undefined).data;
  const unit = fields.get(schema)?.unit?.replace('°', 'deg').toUpperCase();
  return {
    value: choices ? 'NAME' : (unit ?? 'F'),
    help: [help, choices && `One of ${choices.join(', ')}.`, usual !== undefined && `Default: ${usual}.`]
      .filter(Boolean)
      .join(' '),
    read: (text, name) => validated(schema, choices ? text.toLowerCase() : numberOf(text), name, text),
  };
}

export function wholeNumber(min: number, max: number, help: string): Flag<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  const schema = z.int({ error }).min(min, { error }).max(max, { error });
  return { value: 'N', help, read: (text, name) => validated(schema, numberOf(text), name, text) };
}

/** Splits a value such as `25:30` into as many numbers as `form` has parts. */
export function numbersOf(text: string, separator: RegExp, form: string, name: string): number[] {
  const numbers = text.split(separator).map(numberOf);
  if (numbers.length === form.split(separator).length && !numbers.some(Number.isNaN)) return numbers;
  throw new InputError(`${name} takes ${form}, with a number for each part, not "${text}".`);
}

/** Reads a command's arguments. Where a flag is repeated, the last counts unless the flag gathers them. */
export function parseFlags<Table extends Flags>(
  args: readonly string[],
  table: Table,
  helpCommand: string,
): { operands: string[]; values: Values<Table> } {
  const options = Object.entries(table).map(([name, { value, short }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Strict parsing would take the -45 of `--angle -45` for a flag.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value: text } = token;
    if (!Object.hasOwn(table, name)) {
      const likely = Object.keys(table).find((known) => lettersOf(known) === lettersOf(name));
      throw new InputError(
        `There is no option ${rawName}.`,
        likely ? `Did you mean --${likely}?` : `Run "${helpCommand}" to list the options.`,
      );
    }
    const flag = table[name];
    if (!flag.value && text !== undefined) throw new InputError(`${rawName} takes no value.`);
    if (flag.value && (!text || (!token.inlineValue && /^--?[a-z]/i.test(text)))) {
      throw new InputError(`${rawName} needs a value.`, `Write ${rawName} ${flag.value}.`);
    }
    values[name] = flag.read(text ?? '', rawName, values[name]);
  }
  return { operands: positionals, values: values as Values<Table> };
}

/** Equal for names that differ only by hyphens, doubled letters or letters in the wrong order. */
const lettersOf = (name: string): string => [...new Set(name.toLowerCase().match(/\w/g))].sort().join('');
