import { useState } from 'react';
import { fields } from '../../base/fields.ts';
import { brief } from '../../base/maths.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import { libraryOf, MAX_LIBRARY } from '../../tooling/library.ts';
import { holderSchema, type Tool, toolSchema } from '../../tooling/tool.ts';
import { holderFor, type HolderName, holderNameOf, HOLDERS } from '../collisions/holders.ts';
import { Fold } from '../forms/Fields.tsx';
import { NumberInput, Select } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { reveal } from '../forms/reveal.ts';
import { CutterForm } from '../panels/ToolForm.tsx';
import { CutterPicture } from '../pictures/diagrams.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { jobs, workshop } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { isSame, type Path, placeOf, withValue } from '../state/paths.ts';
import './library.css';

const PLACE = 'library';
const NEW_TOOL: Tool = { cutter: { shape: 'ball', diameter: 6 } };
const HOLDER = { label: 'Holder', help: 'What this cutter is held in.' };
const NO_HOLDER = { label: 'Not given' };
const OWN_HOLDER = { label: 'Own sizes' };

const putLibrary = (library: unknown, place = PLACE) => void jobs.edit(['library'], library, place);

/** The cutters that Burin may choose from. */
export function LibraryForm({ draft: { job } }: { draft: Draft }) {
  const [chosen, choose] = useState<number>();
  const tools = libraryOf(job);
  const [isForgetting, setForgetting] = useState(false);
  const remembered = workshop.recall().library;

  function rearrange(next: readonly Tool[] | undefined, index?: number) {
    putLibrary(next);
    choose(index);
    setForgetting(false);
  }

  return (
    <Fold title="My cutters" gist={`${tools.length} ${job.library ? 'listed' : 'usual sizes'}`}>
      <p className="quiet">Burin chooses among these when it plans or advises.</p>
      <ul className="library" aria-label="My cutters">
        {tools.map((tool, index) => (
          <li key={index} className={index === chosen ? 'chosen' : undefined}>
            <button
              type="button"
              className="cut"
              aria-expanded={index === chosen}
              onClick={() => choose(index === chosen ? undefined : index)}
            >
              <CutterPicture cutter={tool.cutter} />
              {describeCutter(tool.cutter)}
              {tool.holder && <span className="gist">{brief(tool.holder.stickOut, 4)} mm out</span>}
            </button>
            <button
              type="button"
              className="plain"
              aria-label={`Remove the ${describeCutter(tool.cutter)}`}
              disabled={tools.length === 1}
              onClick={() => rearrange(tools.toSpliced(index, 1))}
            >
              <Icon name="close" />
            </button>
            {index === chosen && <ToolFields tools={tools} index={index} />}
          </li>
        ))}
      </ul>
      <div className="buttons">
        <button
          type="button"
          disabled={tools.length >= MAX_LIBRARY}
          onClick={() => rearrange([...tools, NEW_TOOL], tools.length)}
        >
          <Icon name="add" />
          Add a cutter
        </button>
        {remembered && !isSame(remembered, job.library) ? (
          <button type="button" onClick={() => rearrange(remembered)}>
            Use my saved list
          </button>
        ) : job.library ? (
          <button type="button" aria-expanded={isForgetting} onClick={() => setForgetting(!isForgetting)}>
            Back to usual sizes
          </button>
        ) : (
          <button type="button" onClick={() => rearrange([NEW_TOOL], 0)}>
            Start my own list
          </button>
        )}
      </div>
      {isForgetting && (
        <div className="card offer" role="alert" ref={reveal}>
          <p>Burin will forget your list of cutters. Jobs that you have saved keep theirs.</p>
          <button type="button" onClick={() => rearrange(undefined)}>
            Forget my list
          </button>
          <button type="button" className="primary" onClick={() => setForgetting(false)}>
            Keep it
          </button>
        </div>
      )}
      <Refusal place={PLACE} />
    </Fold>
  );
}

/** The usual set is not in the job until it is changed, so each edit writes the whole list. */
function ToolFields({ tools, index }: { tools: readonly Tool[]; index: number }) {
  const tool = tools[index];
  const { cutter, fluteLength, holder } = tool;
  const holderName = holder ? (holderNameOf(tool) ?? 'own') : 'none';
  const control = (...path: Path) => {
    const own = placeOf([PLACE, index, ...path]);
    const onCommit = (value: unknown, place = own) =>
      putLibrary(withValue(tools, [index, ...path], value), place);
    return { place: own, onCommit };
  };
  const holding = control('holder');
  return (
    <div className="folded" ref={reveal}>
      <CutterForm cutter={cutter} path={[PLACE, index, 'cutter']} onCommit={control('cutter').onCommit} />
      <NumberInput
        info={fields.get(toolSchema.shape.fluteLength)!}
        value={fluteLength}
        {...control('fluteLength')}
      />
      <Select
        info={HOLDER}
        place={holding.place}
        table={{ none: NO_HOLDER, ...HOLDERS, ...(holderName === 'own' && { own: OWN_HOLDER }) }}
        value={holderName}
        onCommit={(name) =>
          holding.onCommit(name in HOLDERS ? holderFor(tool, name as HolderName) : undefined)
        }
      />
      {holder && (
        <NumberInput
          info={fields.get(holderSchema.shape.stickOut)!}
          value={holder.stickOut}
          {...control('holder', 'stickOut')}
        />
      )}
    </div>
  );
}
