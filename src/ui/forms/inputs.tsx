import { type ReactNode, useId, useState } from 'react';
import type { FieldInfo } from '../../base/fields.ts';
import { jobs } from '../state/app.ts';
import { formatQuantity, notANumber, parseQuantity } from './quantity.ts';
import { Refusal, useProblemAt } from './Refusal.tsx';
import type { Table } from './schema.ts';

interface Labelled {
  readonly info: FieldInfo;
  readonly place: string;
}

interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string;
}

/** A label and its control, with a line of help, and the reason if what was entered has been refused. */
function Row({ info, place, children }: Labelled & { children: (control: ControlProps) => ReactNode }) {
  const id = useId();
  const isRefused = useProblemAt(place) !== undefined;
  return (
    <div className={isRefused ? 'field refused' : 'field'}>
      <label htmlFor={id} title={info.help}>
        {info.label}
      </label>
      {children({ id, 'aria-describedby': `${id}-help ${id}-refusal` })}
      <p className="help" id={`${id}-help`} role="tooltip">
        {info.help}
      </p>
      <Refusal place={place} id={`${id}-refusal`} />
    </div>
  );
}

interface TextProps extends Labelled {
  readonly value: string;
  readonly placeholder?: string;
  readonly onCommit: (text: string) => void;
}

/** Commits on Enter or on leaving. Afterwards it shows the job's value again, whether or not that changed. */
export function TextInput({ info, place, value, placeholder, onCommit }: TextProps) {
  const [typed, setTyped] = useState<string>();
  const commit = () => {
    setTyped(undefined);
    if (typed !== undefined) onCommit(typed.trim());
  };
  return (
    <Row info={info} place={place}>
      {(control) => (
        <span className="box">
          <input
            {...control}
            value={typed ?? value}
            placeholder={placeholder}
            autoComplete="off"
            spellCheck={false}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setTyped(event.target.value)}
            onBlur={commit}
            onKeyDown={({ key }) => {
              if (key === 'Enter') commit();
              if (key === 'Escape') setTyped(undefined);
            }}
          />
          {info.unit && <span className="unit">{info.unit}</span>}
        </span>
      )}
    </Row>
  );
}

interface NumberProps extends Labelled {
  readonly value?: number;
  readonly automatic?: number;
  /** Given undefined when the field is emptied. */
  readonly onCommit: (value?: number) => void;
}

export function NumberInput({ info, place, value, automatic, onCommit }: NumberProps) {
  const commit = (text: string) => {
    const number = parseQuantity(text, info.unit);
    if (text !== '' && number === undefined) jobs.refuse(place, notANumber(text, info.unit));
    else onCommit(number);
  };
  return (
    <TextInput
      info={info}
      place={place}
      value={value === undefined ? '' : formatQuantity(value)}
      placeholder={automatic === undefined ? 'not set' : formatQuantity(Number(automatic.toFixed(3)))}
      onCommit={commit}
    />
  );
}

interface SelectProps extends Labelled {
  readonly table: Table;
  readonly value: string;
  readonly onCommit: (name: string) => void;
}

export function Select({ info, place, table, value, onCommit }: SelectProps) {
  const optionsIn = (wanted?: string) =>
    Object.entries(table)
      .filter(([, { group }]) => group === wanted)
      .map(([name, { label }]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ));
  const groups = new Set(Object.values(table).flatMap(({ group }) => group ?? []));
  return (
    <Row info={{ ...info, help: `${info.help} ${table[value]?.help ?? ''}` }} place={place}>
      {(control) => (
        <select {...control} value={value} onChange={(event) => onCommit(event.target.value)}>
          {optionsIn()}
          {[...groups].map((group) => (
            <optgroup key={group} label={group}>
              {optionsIn(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Row>
  );
}

export function Switch({
  info,
  place,
  value,
  onCommit,
}: Labelled & { value: boolean; onCommit: (on: boolean) => void }) {
  return (
    <Row info={info} place={place}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={value}
          onChange={(event) => onCommit(event.target.checked)}
        />
      )}
    </Row>
  );
}

interface PicturesProps extends Omit<SelectProps, 'info'> {
  readonly label: string;
  readonly pictureOf: (name: string) => ReactNode;
}

/** A choice among the rows of a table, each with a small drawing. */
export function Pictures({ label, place, table, value, pictureOf, onCommit }: PicturesProps) {
  const group = useId();
  return (
    <>
      <div className="pictures" role="radiogroup" aria-label={label}>
        {Object.entries(table).map(([name, entry]) => (
          <label key={name} title={entry.help}>
            <input type="radio" name={group} checked={name === value} onChange={() => onCommit(name)} />
            {pictureOf(name)}
            <span>{entry.label}</span>
          </label>
        ))}
      </div>
      <Refusal place={place} />
    </>
  );
}
