import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { fields } from '../../base/fields.ts';
import { USUAL_SPLIT, zoneOf, zoneSchema, type ZoneSettings } from '../../toolpath/zones/index.ts';
import { Icon } from '../pictures/Icon.tsx';
import { jobs, useSetting } from '../state/app.ts';
import { placeOf } from '../state/paths.ts';
import { NumberInput, Select, Switch, TextInput } from './inputs.tsx';
import { bare, keyOf, type Setting, settingsOf, tableOf } from './schema.ts';

/** The control for one setting of the job, chosen by its schema. */
function Field({ schema, path, automatic, blank = 'Automatic', words, commit }: Setting) {
  // A setting of an object that is itself left out still has its default.
  const value = useSetting(path) ?? schema.safeParse(undefined).data;
  const info = { ...fields.get(schema)!, ...words };
  const inner = bare(schema);
  const onCommit = commit ?? ((next: unknown) => void jobs.edit(path, next));
  const shared = { info, place: placeOf(path), onCommit };
  if (inner instanceof z.ZodNumber)
    return <NumberInput {...shared} value={value as number} automatic={automatic} />;
  if (inner instanceof z.ZodBoolean) return <Switch {...shared} value={Boolean(value)} />;
  if (inner instanceof z.ZodEnum) {
    const table = { ...(schema instanceof z.ZodOptional && { '': { label: blank } }), ...tableOf(inner) };
    return (
      <Select
        {...shared}
        table={table}
        value={String(value ?? '')}
        onCommit={(name) => onCommit(name || undefined)}
      />
    );
  }
  if (inner === zoneSchema) {
    const shown = ['kind', ...zoneOf({ zone: value as ZoneSettings }).settings];
    const own = settingsOf(zoneSchema, path, { angle: USUAL_SPLIT });
    return <Fields of={own.filter((setting) => shown.includes(keyOf(setting)))} />;
  }
  if (inner instanceof z.ZodTuple) {
    return (value as number[]).map((item, axis) => (
      <NumberInput
        key={axis}
        info={{ ...info, label: `${info.label} ${'XYZ'[axis]}` }}
        place={placeOf([...path, axis])}
        value={item}
        onCommit={(next = 0) => void jobs.edit([...path, axis], next)}
      />
    ));
  }
  return (
    <TextInput {...shared} value={String(value ?? '')} onCommit={(text) => onCommit(text || undefined)} />
  );
}

export const Fields = ({ of }: { of: readonly Setting[] }) =>
  of.map((setting) => <Field key={placeOf(setting.path)} {...setting} />);

export function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="group" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

interface FoldProps {
  readonly title: string;
  /** What is inside, in a few words. */
  readonly gist?: string;
  readonly startsOpen?: boolean;
  readonly children: ReactNode;
}

export function Fold({ title, gist, startsOpen = false, children }: FoldProps) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <section className="fold">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="next" />
        {title}
        <span className="gist">{gist}</span>
      </button>
      {isOpen && <div className="folded">{children}</div>}
    </section>
  );
}
