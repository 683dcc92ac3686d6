import { percent } from '../../simulate/summary.ts';
import { useShownMap } from '../parts/state.ts';
import { keysOf, LEFT_OUT } from './keys.ts';
import './zones.css';

export function MapLegend() {
  const map = useShownMap();
  if (!map) return null;
  const leftOut = 'ball' in map.shares ? 'Not seen from above' : 'Base';
  return (
    <ul className="legend shares" aria-label="Map legend">
      {keysOf(map.shares).map(({ label, colour, share }) => (
        <li key={label}>
          <span className="patch" style={{ background: colour }} />
          {label} <strong>{percent(share)}</strong>
        </li>
      ))}
      {map.classes.includes(Object.keys(map.shares).length) && (
        <li className="quiet">
          <span className="patch" style={{ background: LEFT_OUT }} />
          {leftOut}
        </li>
      )}
    </ul>
  );
}
