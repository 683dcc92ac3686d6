import { brief } from '../../base/maths.ts';
import type { Report } from '../../simulate/report.ts';
import { duration, percent } from '../../simulate/summary.ts';
import { CompareOffer } from '../compare/CompareOffer.tsx';
import { Group } from '../forms/Fields.tsx';
import { ReachTools } from '../reach/ReachTools.tsx';
import { useJobs } from '../state/app.ts';
import { currentResult, type Result } from '../state/job-store.ts';
import { FindingItem } from './FindingItem.tsx';
import { OffsetForm } from './OffsetForm.tsx';
import { Waiting } from './Waiting.tsx';

const mm = (length: number) => `${length.toFixed(3)} mm`;

/** The check tells no wider gaps apart than this. */
const WIDE_GAP = 10;
const clearanceOf = (gap: number) => (gap >= WIDE_GAP ? `≥ ${WIDE_GAP} mm` : mm(gap).replace('-', '−'));

const figuresOf = (report: Report) => [
  ['Deepest gouge', mm(report.gouge)],
  ['Ridges', mm(report.ridge)],
  ['Left on half the surface', `≤ ${mm(report.leftMedian)}`],
  ['Left on 99% of it', `≤ ${mm(report.left99)}`],
  ['Too tight for the cutter', percent(report.unreachable)],
  ...(report.clearance === undefined ? [] : [['Least clearance', clearanceOf(report.clearance)]]),
  ['Cutting distance', `${brief(report.feedLength / 1000)} m`],
  ['Rapid distance', `${brief(report.rapidLength / 1000)} m`],
  ['Time', duration(report.minutes)],
];

export function CheckPanel() {
  const result = useJobs(currentResult);
  return (
    <>
      {result ? <Findings result={result} /> : <Waiting what="The findings" />}
      <CompareOffer />
      <ReachTools />
      {result && <Figures result={result} />}
    </>
  );
}

function Findings({ result }: { result: Result }) {
  const { report } = result;
  return (
    <Group title="Findings">
      {report.findings.length === 0 && <p className="quiet">The check found nothing to point out.</p>}
      <ul className="findings">
        {report.findings.map((finding, index) => (
          <FindingItem key={index} finding={finding} result={result} />
        ))}
      </ul>
    </Group>
  );
}

function Figures({ result }: { result: Result }) {
  const { report } = result;
  return (
    <>
      <Group title="Measured from the G-code">
        <dl className="figures">
          {figuresOf(report).map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </Group>
      <Group title="Not checked">
        <ul className="bullets">
          {report.notChecked.map((phrase) => (
            <li key={phrase}>{phrase[0].toUpperCase() + phrase.slice(1)}</li>
          ))}
        </ul>
      </Group>
      <OffsetForm result={result} />
    </>
  );
}
