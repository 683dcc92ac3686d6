import { type Column, COLUMNS, concernsOf, type Row, verdictOf } from '../../job/compare/table.ts';
import { describeVariant } from '../../job/compare/variants.ts';
import { Letter } from './Letter.tsx';

/** The least of each column is marked, among the entries that pass and where they differ. */
function leastOf(rows: readonly Row[], { valueOf, format, isLimit }: Column): string | undefined {
  const values = rows.flatMap(({ figures }) =>
    figures?.report.verdict === 'pass' ? [valueOf(figures)] : [],
  );
  return !isLimit && new Set(values.map(format)).size > 1 ? format(Math.min(...values)) : undefined;
}

const moodOf = ({ figures, failure }: Row) =>
  figures ? (concernsOf(figures)[0]?.severity ?? 'pass') : failure === undefined ? 'none' : 'fault';

export function Table({ rows }: { rows: readonly Row[] }) {
  const least = COLUMNS.map((column) => leastOf(rows, column));
  return (
    <div className="compare-table">
      <table aria-label="Figures">
        <thead>
          <tr>
            <th scope="col">
              <span className="unseen">Entry</span>
            </th>
            {COLUMNS.map(({ label, unit, help }) => (
              <th key={label} scope="col" title={help}>
                {label} <small>{unit}</small>
              </th>
            ))}
            <th scope="col">
              Verdict <small />
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <th scope="row" title={describeVariant(row.variant).title}>
                <Letter index={index} />
              </th>
              {COLUMNS.map(({ label, valueOf, format }, column) => {
                const text = row.figures ? format(valueOf(row.figures)) : '–';
                const isLeast = text === least[column] && row.figures?.report.verdict === 'pass';
                return <td key={label}>{isLeast ? <strong>{text}</strong> : text}</td>;
              })}
              <td className={`is-${moodOf(row)}`}>{verdictOf(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
