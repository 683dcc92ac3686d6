import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { clamp } from '../../base/maths.ts';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import type { Result } from '../state/job-store.ts';
import { lineAt } from '../state/moments.ts';
import { goToLine, setView, useView } from '../state/view.ts';

const ROW = 20;
/** Browsers cap the height of an element, so a longer list scrolls by more than a pixel for each pixel. */
const TALLEST = 6_000_000;

const lineOf = (text: string, starts: Uint32Array, line: number) =>
  text.slice(starts[line - 1], starts[line]).trimEnd();

export function CodeList({ result }: { result?: Result }) {
  const position = useView((state) => state.position);
  const picked = useView((state) => state.line);
  const isStale = useJobs(({ draft }) => draft !== result?.draft);
  const chosen = picked ?? (result && position !== undefined ? lineAt(result.motion, position) : undefined);
  const file = Math.min(chosen?.file ?? 0, (result?.files.length ?? 1) - 1);
  return (
    <aside className="code" aria-label="G-code">
      <div className="dock-bar">
        {result && result.files.length > 1 ? (
          <select
            aria-label="File"
            value={file}
            onChange={(event) => goToLine({ file: Number(event.target.value), line: 1 })}
          >
            {result.files.map(({ name }, index) => (
              <option key={name} value={index}>
                {name}
              </option>
            ))}
          </select>
        ) : (
          <strong className="name">{result?.files[0].name ?? 'No program yet'}</strong>
        )}
        <span className="spacer" />
        <button
          type="button"
          className="plain"
          aria-label="Close the G-code"
          onClick={() => setView({ showsCode: false })}
        >
          <Icon name="close" />
        </button>
      </div>
      {result && isStale && <p className="stale">From before your last change.</p>}
      {result && (
        <Lines
          text={result.files[file].text}
          starts={result.drawing.lineStarts[file]}
          chosen={chosen?.line}
          onChoose={(line) => goToLine({ file, line })}
        />
      )}
      {result && chosen && (
        <code className="whole-line">
          {lineOf(result.files[file].text, result.drawing.lineStarts[file], chosen.line)}
        </code>
      )}
    </aside>
  );
}

interface LinesProps {
  readonly text: string;
  readonly starts: Uint32Array;
  readonly chosen?: number;
  readonly onChoose: (line: number) => void;
}

/** Only the rows in sight exist. They stay put while an empty column scrolls behind them. */
function Lines({ text, starts, chosen, onChoose }: LinesProps) {
  const list = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [scrollTop, setScrollTop] = useState(0);
  const count = starts.length;
  const fitting = Math.floor(height / ROW);
  const lastTop = Math.max(0, count - fitting);
  const pitch = Math.min(ROW, TALLEST / count);
  const top = Math.min(lastTop, Math.round(scrollTop / pitch));

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setHeight(contentRect.height));
    observer.observe(list.current!);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const element = list.current!;
    if (chosen === undefined || fitting === 0) return;
    const row = chosen - 1 - Math.round(element.scrollTop / pitch);
    if (row < 0 || row >= fitting) element.scrollTop = (chosen - 1 - Math.floor(fitting / 2)) * pitch;
  }, [chosen, fitting, pitch]);

  function onKeyDown(event: KeyboardEvent) {
    const strides = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: fitting,
      PageUp: -fitting,
      End: count,
      Home: -count,
    };
    if (!(event.key in strides)) return;
    event.preventDefault();
    onChoose(clamp((chosen ?? top) + strides[event.key as keyof typeof strides], 1, count));
  }

  const lines = Array.from({ length: Math.min(fitting + 1, count - top) }, (_, row) => top + row + 1);
  return (
    <div
      ref={list}
      className="lines"
      role="listbox"
      aria-label="Lines of the program"
      aria-activedescendant={chosen && lines.includes(chosen) ? `line-${chosen}` : undefined}
      tabIndex={0}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: lastTop * pitch + height }}>
        <div className="rows" style={{ height }}>
          {lines.map((line) => {
            const code = lineOf(text, starts, line);
            return (
              <div
                key={line}
                id={`line-${line}`}
                role="option"
                aria-selected={line === chosen}
                aria-posinset={line}
                aria-setsize={count}
                title={code}
                onClick={() => onChoose(line)}
              >
                <span className="number" style={{ width: `${String(count).length}ch` }}>
                  {line}
                </span>
                <code className={/^[(;']/.test(code) ? 'quiet' : undefined}>{code}</code>
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
