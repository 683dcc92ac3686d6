import { lengthOf3, minus } from '../../geometry/vector.ts';
import { useParts } from './state.ts';

/** What to do next, or the distance once both ends are set. */
export function MeasureWords() {
  const [from, to] = useParts((state) => state.ends);
  if (!to) return from ? 'Click the second point.' : 'Click the first point. It snaps to a corner nearby.';
  const span = minus(to, from);
  return (
    <output className="distance" aria-label="Distance">
      <strong>{lengthOf3(span).toFixed(3)} mm</strong>
      {span.map((length, axis) => (
        <span key={axis}>
          {' '}
          <span className="quiet">{'XYZ'[axis]}</span> {Math.abs(length).toFixed(3)}
        </span>
      ))}
    </output>
  );
}
