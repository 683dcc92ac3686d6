import { sizeOf } from '../../geometry/box.ts';
import { usualFinisher, usualRougher } from '../../job/defaults.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import { operationOf, OPERATIONS } from '../../toolpath/operations/index.ts';
import { Refusal } from '../forms/Refusal.tsx';
import { CutterPicture } from '../pictures/diagrams.tsx';
import { Icon, type IconName } from '../pictures/Icon.tsx';
import { jobs, useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { setView, useView } from '../state/view.ts';
import { CutForm } from './CutForm.tsx';

const LIST_PLACE = 'operations';

export function CutsPanel({ draft }: { draft: Draft }) {
  const { operations } = draft.job;
  const chosen = Math.min(
    useView(({ operation }) => operation),
    operations.length - 1,
  );
  const box = useJobs(({ part }) => part?.box) ?? draft.model.box;

  function rearrange(next: readonly unknown[], operation: number) {
    void jobs.edit(['operations'], next, LIST_PLACE);
    setView({ operation, hiddenOperations: [], picking: undefined });
  }
  const swap = (other: number) =>
    rearrange(operations.with(chosen, operations[other]).with(other, operations[chosen]), other);

  function add(kind: string) {
    const size = sizeOf(box);
    const finisher = usualFinisher(size);
    const last = operations.findLastIndex((settings) => settings.kind === kind);
    const tool = operations[last]?.tool ?? {
      cutter: kind === 'rough' ? usualRougher(finisher, size) : finisher,
    };
    // Roughing belongs before the cuts that follow the surface.
    const index = kind === 'rough' ? last + 1 : operations.length;
    rearrange((operations as unknown[]).toSpliced(index, 0, { kind, tool }), index);
  }

  const action = (icon: IconName, label: string, isPossible: boolean, onClick: () => void) => (
    <button
      type="button"
      className="plain"
      aria-label={label}
      title={label}
      disabled={!isPossible}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );

  return (
    <>
      <ol className="cuts" aria-label="Cuts, in order">
        {operations.map((settings, index) => (
          <li key={index} className={index === chosen ? 'chosen' : undefined}>
            <button
              type="button"
              className="cut"
              aria-current={index === chosen}
              onClick={() => setView({ operation: index, picking: undefined })}
            >
              <CutterPicture cutter={settings.tool.cutter} />
              <span>
                <strong>{operationOf(settings).title(settings)}</strong>
                <small>{describeCutter(settings.tool.cutter)}</small>
              </span>
            </button>
            {index === chosen && (
              <>
                {action('up', 'Move earlier', index > 0, () => swap(index - 1))}
                {action('down', 'Move later', index < operations.length - 1, () => swap(index + 1))}
                {action('close', 'Remove this cut', operations.length > 1, () =>
                  rearrange(operations.toSpliced(index, 1), Math.max(0, index - 1)),
                )}
              </>
            )}
          </li>
        ))}
      </ol>
      <div className="buttons">
        {Object.entries(OPERATIONS).map(([kind, { label, help }]) => (
          <button
            key={kind}
            type="button"
            title={help}
            aria-label={`Add ${label.toLowerCase()}`}
            onClick={() => add(kind)}
          >
            <Icon name="add" />
            {label}
          </button>
        ))}
      </div>
      <Refusal place={LIST_PLACE} />
      <CutForm key={chosen} settings={operations[chosen]} path={['operations', chosen]} />
    </>
  );
}
