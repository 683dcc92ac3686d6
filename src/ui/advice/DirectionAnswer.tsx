import { useState } from 'react';
import { brief } from '../../base/maths.ts';
import { type Finishing, withAngle, withRidge } from '../../job/advice/apply.ts';
import type { DirectionAdvice } from '../../job/advice/direction.ts';
import type { Direction } from '../../job/advice/sweep.ts';
import { describeSteps, directionSummary, isTradeOff } from '../../job/advice/wording.ts';
import { reveal } from '../forms/reveal.ts';
import { DirectionChart } from './DirectionChart.tsx';

interface Props {
  readonly advice: DirectionAdvice;
  readonly settings: Finishing;
  readonly onApply: (settings: Finishing) => void;
}

export function DirectionAnswer({ advice, settings, onApply }: Props) {
  const { directions, best, shortest, ridge } = advice;
  const [pointed, setPointed] = useState<Direction>();
  const { pattern, scallop } = settings;
  const used = directions.find(
    ({ angle }) => pattern.kind === 'raster' && (pattern.angle - angle) % 180 === 0,
  );
  const read = pointed ?? used ?? best;
  const take = ({ angle }: Direction) => onApply(withAngle(settings, angle));
  return (
    <>
      <div className="card offer">
        <p role="status">{directionSummary(advice)}</p>
        <div className="buttons">
          {(isTradeOff(advice) ? [best, shortest] : [best]).map((direction) => (
            <button
              key={direction.angle}
              type="button"
              disabled={direction === used}
              onClick={() => take(direction)}
            >
              {direction === used
                ? 'This cut runs at'
                : pattern.kind === 'raster'
                  ? 'Use'
                  : 'Use a raster at'}{' '}
              {direction.angle}°
            </button>
          ))}
        </div>
      </div>
      <DirectionChart advice={advice} used={used} onPoint={setPointed} onTake={take} />
      <p className="estimate">
        <strong>{read.angle}°</strong> {describeSteps(read)}
      </p>
      <p className="quiet" ref={reveal}>
        Estimates, for ridges of {brief(ridge)} mm. Click the chart to use an angle.
      </p>
      {scallop === undefined && (
        <button type="button" onClick={() => onApply(withRidge(settings, ridge))}>
          Space the passes for {brief(ridge)} mm ridges
        </button>
      )}
    </>
  );
}
