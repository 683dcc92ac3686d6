import { useEffect } from 'react';
import { brief } from '../../base/maths.ts';
import { type Advised, withTool } from '../../job/advice/apply.ts';
import type { CutterAdvice, CutterTrial } from '../../job/advice/cutter.ts';
import { cutterSummary, describeMissed, describeTrial } from '../../job/advice/wording.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import { reveal } from '../forms/reveal.ts';
import { isSame } from '../state/paths.ts';
import { setView } from '../state/view.ts';
import { useMisses } from './state.ts';

interface Props {
  readonly advice: CutterAdvice;
  readonly isStale: boolean;
  readonly settings: Advised;
  readonly onApply: (settings: Advised) => void;
}

const hideMisses = () => useMisses.setState({ positions: undefined });

function showMisses({ misses, at }: CutterTrial): void {
  useMisses.setState({ positions: misses });
  setView({ view: 'model', aim: at && { kind: 'reveal', at } });
}

export function CutterAnswer({ advice, isStale, settings, onApply }: Props) {
  const { trials, best, ridge, limit } = advice;
  const positions = useMisses((state) => state.positions);
  const shown = trials.find(({ misses }) => misses === positions);
  useEffect(() => hideMisses, [advice, isStale]);

  const taking = ({ tool, mustLean }: CutterTrial) => {
    const next = withTool(settings, tool, mustLean);
    return { type: 'button', disabled: isSame(next, settings), onClick: () => onApply(next) } as const;
  };
  return (
    <>
      <div className="card offer" ref={reveal}>
        <p role="status">{cutterSummary(advice)}</p>
        <button {...taking(trials[best])}>
          {taking(trials[best]).disabled ? 'This cut has it' : 'Use this cutter'}
        </button>
      </div>
      <table className="trials">
        <thead>
          <tr>
            <th>Cutter</th>
            <th>Misses</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {trials.map((trial, index) => {
            const name = describeCutter(trial.tool.cutter);
            return (
              <tr key={index} className={index === best ? 'best' : undefined}>
                <th scope="row">{name}</th>
                <td>
                  {trial.reachesAll ? (
                    'nothing'
                  ) : (
                    <button
                      type="button"
                      className="where"
                      title="Show where"
                      aria-label={`Show the ${describeMissed(trial)} that the ${name} misses`}
                      aria-pressed={trial === shown}
                      disabled={isStale}
                      onClick={() => (trial === shown ? hideMisses() : showMisses(trial))}
                    >
                      {describeMissed(trial)}
                    </button>
                  )}
                </td>
                <td>
                  <button {...taking(trial)} aria-label={`Use the ${name}`}>
                    Use
                  </button>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {shown && (
        <p className="quiet" role="status">
          The {describeCutter(shown.tool.cutter)} {describeTrial(shown)}.
        </p>
      )}
      <p className="quiet">
        Reached means within {brief(ridge)} mm, {limit > 0 ? `leaning up to ${limit}°` : 'upright'}.
        {trials.some(({ reachesAll }) => !reachesAll) && ' Click a share to see where it lies.'}
      </p>
    </>
  );
}
