import { useEffect, useMemo, useState } from 'react';
import { type Box, sizeOf } from '../../geometry/box.ts';
import { letterOf, microns, sectionsCsv } from '../../job/compare/table.ts';
import { sectionPoints } from '../../job/compare/trial.ts';
import type { Section } from '../../simulate/report.ts';
import { Icon } from '../pictures/Icon.tsx';
import { downloadCsv } from './download.ts';
import type { Easel } from './easel.ts';
import { Letter } from './Letter.tsx';
import { useLooks } from './looks.ts';
import { SectionPlot } from './SectionPlot.tsx';
import type { Entry } from './state.ts';

const STEPS = 200;

interface SectionsProps {
  readonly entries: readonly Entry[];
  readonly easel?: Easel | null;
  /** What is in sight, if that is not the whole part. */
  readonly within?: Box;
  readonly top: number;
  readonly name: string;
}

/** Both ends of each step along the top of a section, in space. */
function endsOf({ along, heights }: Section, direction: 'x' | 'y', at: number): Float32Array {
  const pointAt = (i: number) =>
    direction === 'x' ? [along[i], at, heights[i]] : [at, along[i], heights[i]];
  const steps = [...along.keys()].filter((i) => !Number.isNaN(heights[i] + heights[i + 1]));
  return Float32Array.from(steps.flatMap((i) => [...pointAt(i), ...pointAt(i + 1)]));
}

/** What every entry leaves along one slice, in one plot. It covers as much of the part as the views show. */
export function Sections({ entries, easel, within: close, top, name }: SectionsProps) {
  const measured = entries.flatMap((entry) => entry.measured ?? []);
  const [chosen, choose] = useState<{ direction: 'x' | 'y'; at?: number }>();
  const [hidden, setHidden] = useState<readonly number[]>([]);
  const [point, setPoint] = useState<number>();
  const direction = chosen?.direction ?? measured[0]?.ridges.across ?? 'x';
  const [along, across] = direction === 'x' ? [0, 1] : [1, 0];
  const within = measured.length > 0 ? (close ?? measured[0].part) : undefined;
  const [low, high] = within ? [within.min[across], within.max[across]] : [0, 1];
  const at = chosen?.at !== undefined && chosen.at > low && chosen.at < high ? chosen.at : (low + high) / 2;

  const ridges = measured.map(({ ridges }) => ridges);
  const points = within && sectionPoints(sizeOf(within)[along], ridges);
  const { look, answers, isBusy, failure } = useLooks(
    entries,
    within && { kind: 'section', direction, at, within, points },
  );
  const sections = entries.map((entry) => entry.measured && answers.get(entry.measured));
  const first = sections.find(Boolean);
  const ends = useMemo(() => first && look && endsOf(first, look.direction, look.at), [first, look]);
  useEffect(() => easel?.setSlice(ends ?? new Float32Array()), [easel, ends]);

  const readingOf = (section?: Section) => {
    const deviation = point === undefined ? undefined : section?.deviations[point];
    return deviation !== undefined && !Number.isNaN(deviation) && microns(deviation);
  };
  const toggle = (id: number) =>
    setHidden(hidden.includes(id) ? hidden.filter((other) => other !== id) : [...hidden, id]);

  return (
    <section className="compare-sections" aria-label="Sections" aria-busy={isBusy}>
      <div className="dock-bar">
        <div className="segments" role="group" aria-label="Direction of the section">
          {(['x', 'y'] as const).map((way) => (
            <button
              key={way}
              type="button"
              aria-pressed={way === direction}
              onClick={() => choose({ direction: way })}
            >
              Along {way.toUpperCase()}
            </button>
          ))}
        </div>
        <input
          type="range"
          aria-label="Place of the section"
          aria-valuetext={`${'XY'[across]} ${at.toFixed(2)} mm`}
          disabled={!within}
          min={1}
          max={STEPS - 1}
          value={Math.round((STEPS * (at - low)) / (high - low))}
          onChange={({ target }) =>
            choose({ direction, at: low + (target.valueAsNumber / STEPS) * (high - low) })
          }
        />
        <span className="reading">{within && `${'XY'[across]} ${at.toFixed(2)}`}</span>
        <span className="spacer" />
        <button
          type="button"
          className="plain"
          disabled={!first || isBusy}
          onClick={() => downloadCsv(name, 'sections', sectionsCsv(look!.direction, look!.at, sections))}
        >
          <Icon name="export" />
          Sections as CSV
        </button>
      </div>
      {failure && <p className="stale">{failure}</p>}
      <div className="plotted">
        <SectionPlot
          sections={sections.map((section, index) =>
            hidden.includes(entries[index].id) ? undefined : section,
          )}
          top={top}
          label={`Material left along ${'XY'[along]}, for each entry`}
          onPoint={setPoint}
        />
        <div className="lines-shown" role="group" aria-label="Lines on show">
          {entries.map(({ id }, index) => (
            <label key={id}>
              <input
                type="checkbox"
                aria-label={`Line of ${letterOf(index)}`}
                checked={!hidden.includes(id)}
                onChange={() => toggle(id)}
              />
              <Letter index={index} />
              {readingOf(sections[index])}
            </label>
          ))}
        </div>
      </div>
    </section>
  );
}
