import { useEffect, useState } from 'react';
import { brief } from '../../base/maths.ts';
import type { StripPrediction } from '../../job/strip.ts';
import { useJobs } from '../state/app.ts';
import { useConsulting } from '../state/consult.ts';
import './strip.css';

const [WIDTH, HEIGHT] = [238, 112];
/** The part's surface and the ridge height lie at these heights of the picture. */
const [SURFACE, RIDGE] = [84, 44];
const STEPS = 20;

/** The section of the strip that one of the job's cuts leaves, at a place that the user moves. */
export default function StripPlot({ cut }: { cut: number }) {
  const draft = useJobs((state) => state.draft!);
  const isBusy = useJobs(({ progress }) => progress !== undefined);
  const [shares, setShares] = useState([0.5, 0.5]);
  const [last, setLast] = useState<StripPrediction>();
  const { ask, cancel, failure, progress } = useConsulting('strip');
  useEffect(() => {
    if (isBusy) return undefined;
    void ask(draft, { cut, shares }).then((found) => found && setLast(found));
    return cancel;
  }, [ask, cancel, draft, cut, shares, isBusy]);

  return (
    <figure className="strip" aria-busy={isBusy || progress !== undefined}>
      {last && !failure && <Section prediction={last} />}
      <figcaption className="quiet">{failure ?? (last ? describe(last) : 'Waiting for the job…')}</figcaption>
      {['X', 'Y'].map((name, axis) => (
        <label key={name}>
          Place along {name}
          <input
            type="range"
            min={1}
            max={STEPS - 1}
            value={Math.round(shares[axis] * STEPS)}
            onChange={(event) => setShares(shares.with(axis, event.target.valueAsNumber / STEPS))}
          />
        </label>
      ))}
    </figure>
  );
}

function describe({ width, ridge, lean, isDoubtful, section }: StripPrediction): string {
  const dip = -Math.min(...section.map(([, gap]) => gap));
  return [
    width > 0
      ? `Leaning ${lean.toFixed(1)}° from square, the cutter leaves a strip ${brief(width)} mm wide under ${brief(ridge)} mm.`
      : `Leaning ${lean.toFixed(1)}° from square, the cutter leaves more than ${brief(ridge)} mm in the middle.`,
    dip > ridge / 20 && `It would dig in ${brief(dip, 2)} mm, so in the program it is lifted.`,
    isDoubtful && 'The mesh is too coarse here to be sure.',
  ]
    .filter(Boolean)
    .join(' ');
}

function Section({ prediction: { section, ridge, ends, width } }: { prediction: StripPrediction }) {
  const half = section.at(-1)![0];
  // Seen from behind, so that the left of the feed is on the left.
  const x = (left: number) => (WIDTH / 2) * (1 - left / half);
  const y = (gap: number) => Math.max(-2, SURFACE + ((RIDGE - SURFACE) * gap) / ridge);
  const curve = section.map(([left, gap]) => `${x(left)},${y(gap)}`).join(' ');
  return (
    <svg
      className="diagram"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="Material left across one pass, much heightened"
    >
      <rect className="solid" x={0} y={SURFACE} width={WIDTH} height={HEIGHT - SURFACE} />
      <polygon className="left" points={`${WIDTH},${SURFACE} ${curve} 0,${SURFACE}`} />
      <polyline className="mark bold" points={curve} />
      <path className="faint" d={`M0 ${RIDGE}H${WIDTH}`} />
      <text x={WIDTH / 2} y={RIDGE - 5}>
        {brief(ridge)} mm ridge
      </text>
      {ends && <path className="faint" d={ends.map((end) => `M${x(end)} ${RIDGE}V${HEIGHT}`).join('')} />}
      <text x={ends ? x((ends[0] + ends[1]) / 2) : WIDTH / 2} y={HEIGHT - 9}>
        {ends ? `${brief(width)} mm` : 'the part'}
      </text>
    </svg>
  );
}
