import type { z } from 'zod';
import { fields } from '../../base/fields.ts';
import { type Variant, variantSchema } from '../../job/compare/schema.ts';
import { mayLean } from '../../job/compare/usual.ts';
import { finishingAt, patternsFor } from '../../job/compare/variants.ts';
import { suitedCutter } from '../../job/defaults.ts';
import { CUTTER_SHAPES, cutterSpec, describeCutter, parseCutter } from '../../tooling/cutter.ts';
import { libraryOf } from '../../tooling/library.ts';
import { POSTURES, type PostureName } from '../../toolpath/postures/index.ts';
import { NumberInput, Select } from '../forms/inputs.tsx';
import { jobs } from '../state/app.ts';
import { type Comparison, type Entry, measure } from './state.ts';

const { shape } = variantSchema;
const CUTTER = { label: 'Cutter', help: 'One from your library. Its size can be changed below.' };

interface EntryFormProps {
  readonly comparison: Comparison;
  readonly entry: Entry;
  /** What it uses for the settings that it leaves out. */
  readonly settled: Variant;
}

export function EntryForm({ comparison: { draft, cut }, entry: { id, variant }, settled }: EntryFormProps) {
  const base = finishingAt(draft.job, cut);
  const { cutter = base.tool.cutter, pattern } = settled;
  const posture = variant.posture ?? settled.posture ?? 'upright';
  const patterns = patternsFor(base);
  const cutters = [...libraryOf(draft.job).map((tool) => tool.cutter), base.tool.cutter, cutter];
  const placeOf = (key: string) => `compare.${id}.${key}`;

  /** The props of a control that gives the entry what `changesFor` says. A refusal changes nothing. */
  function control<Value>(key: string, schema: z.ZodType | undefined, changesFor: (value: Value) => object) {
    const info = schema ? fields.get(schema)! : CUTTER;
    function onCommit(value: Value) {
      const { data, error } = variantSchema.safeParse({ ...variant, ...changesFor(value) });
      if (!data) return jobs.refuse(placeOf(key), `${info.label} ${error.issues[0].message}.`);
      jobs.store.setState({ problem: undefined });
      void measure(id, data);
    }
    return { info, place: placeOf(key), onCommit };
  }

  const number = (key: 'angle' | 'lead' | 'stepover' | 'scallop', others: Variant = {}) => (
    <NumberInput
      {...control(key, shape[key], (value?: number) => ({
        ...(value !== undefined && others),
        [key]: value,
      }))}
      value={variant[key]}
      automatic={settled[key]}
    />
  );

  const withPosture = (name: string) => ({
    posture: name,
    lead: undefined,
    cutter: suitedCutter(cutter, name as PostureName),
  });

  return (
    <div className="entry-form">
      <Select
        {...control('cutter', undefined, (spec: string) => ({ cutter: parseCutter(spec) }))}
        table={Object.fromEntries(cutters.map((one) => [cutterSpec(one), { label: describeCutter(one) }]))}
        value={cutterSpec(cutter)}
      />
      {Object.entries<z.ZodType>(CUTTER_SHAPES[cutter.shape].schema.shape)
        .filter(([, schema]) => fields.has(schema))
        .map(([key, schema]) => (
          <NumberInput
            key={key}
            {...control(key, schema, (size?: number) => ({ cutter: { ...cutter, [key]: size } }))}
            value={cutter[key as 'diameter']}
          />
        ))}
      {(mayLean(draft.job, base) || posture !== 'upright') && (
        <Select {...control('posture', shape.posture, withPosture)} table={POSTURES} value={posture} />
      )}
      {(POSTURES[posture].settings.includes('lead') || variant.lead !== undefined) && number('lead')}
      {pattern && (
        <Select
          {...control('pattern', shape.pattern, (name: string) => ({ pattern: name, angle: undefined }))}
          table={pattern in patterns ? patterns : { [pattern]: { label: pattern }, ...patterns }}
          value={pattern}
        />
      )}
      {settled.angle !== undefined && number('angle')}
      {number('stepover', { scallop: undefined })}
      {number('scallop', { stepover: undefined })}
    </div>
  );
}
