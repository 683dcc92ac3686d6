import { createStore } from 'zustand';
import { InputError, isInputError } from '../../base/errors.ts';
import type { Progress } from '../../base/work.ts';
import { sizeOf } from '../../geometry/box.ts';
import { withoutStaleNote } from '../../job/auto/note.ts';
import { defaultJob } from '../../job/defaults.ts';
import { type SampleName, SAMPLES } from '../../job/samples.ts';
import type { Job, ModelSource } from '../../job/schema.ts';
import { checkFileSize } from '../../models/limits.ts';
import { type EngineClient, listening } from '../../workers/client.ts';
import type { Program } from '../../workers/engine.ts';
import {
  designOf,
  type Draft,
  hasUsualCuts,
  revise,
  setupKeyOf,
  shapeKeyOf,
  suitedTo,
  withoutPicks,
} from './draft.ts';
import { isSame, type Path, placeOf, withValue } from './paths.ts';
import { createPlacer, placedFor, type PlacedPart } from './placing.ts';
import { createWorkshopMemory, inWorkshop, learnt } from './workshop.ts';

export type { PlacedPart };

export interface Result extends Program {
  readonly draft: Draft;
  readonly part: PlacedPart;
}

/** Input that was refused. `place` names the control that it came from. */
export interface Problem {
  readonly place: string;
  readonly message: string;
}

export interface JobState {
  readonly draft?: Draft;
  readonly part?: PlacedPart;
  /** The last program that was checked. It is stale unless its draft is the open one. */
  readonly result?: Result;
  /** Present while the engine works. */
  readonly progress?: Progress;
  /** The design has just changed, and the engine waits to see whether more is coming. */
  readonly isPausing?: boolean;
  readonly passes: readonly Float32Array[];
  readonly problem?: Problem;
  /** Why the open job has no program, when there was nothing to go back to. */
  readonly obstacle?: string;
  readonly saved?: Draft;
  /** A job with unsaved changes that another has replaced. */
  readonly displaced?: Draft;
}

export const currentResult = ({ result, draft }: JobState) => (result?.draft === draft ? result : undefined);
/** The result, stale or not, if it belongs on the part that is on show. */
export const drawnResult = ({ result, part }: JobState) =>
  result?.part.key === part?.key ? result : undefined;
/** The part on show, if its triangles are those of the open model. */
export const currentShape = ({ part, draft }: JobState) =>
  draft && part?.shape === shapeKeyOf(draft) ? part : undefined;
export const isUnsaved = ({ draft, saved }: JobState): boolean => Boolean(draft?.isEdited && draft !== saved);

export const warningsOf = ({ findings }: Program['report']) =>
  findings.filter(({ severity }) => severity === 'warning');

export const FILE_PLACE = 'file';

/** Longer than the gap between two keystrokes. */
const PAUSE_MS = 700;

/** The path in brackets is for those who write job files. Beside its own field, the label is enough. */
const withoutPath = (message: string) => message.replace(/ \([\w.[\]]+\)(?= (must|cannot|is) )/, '');
const fileNameOf = ({ source }: Job) => source.name.split(/[\\/]/).at(-1);
const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export function createJobStore(engine: EngineClient, memory = createWorkshopMemory(() => undefined)) {
  const store = createStore<JobState>(() => ({ passes: [] }));
  const { getState: get, setState: set } = store;
  let controller = new AbortController();
  const placer = createPlacer(engine);
  let lastId = 0;
  /** A job file that came without its model. */
  let awaited: Job | undefined;

  /** Starts the computation in hand again, for whatever has to interrupt it. */
  let resume: (() => Promise<void>) | undefined;

  function cancel(): void {
    controller.abort();
    placer.abandon();
    resume = undefined;
    set({ progress: undefined, isPausing: false, passes: [] });
  }

  function begin(stage: string, draft?: Draft) {
    controller.abort();
    placer.abandon(draft);
    const { signal } = (controller = new AbortController());
    set({ progress: { stage, fraction: 0 }, isPausing: false, passes: [] });
    const listener = listening((progress, found) => {
      if (!signal.aborted) set(({ passes }) => ({ progress, passes: found ? [...passes, found] : passes }));
    });
    const ask: EngineClient['ask'] = async (request) => {
      const answer = await engine.ask(request, signal);
      signal.throwIfAborted();
      return answer;
    };
    return { signal, listener, ask };
  }

  /** Opens a draft and brings its result up to date. If the engine refuses it, `fallback` is opened again. */
  async function compute(draft: Draft, fallback?: Draft, place = ''): Promise<void> {
    const { handle, job } = draft;
    const { result } = get();
    if (result?.draft.handle === handle && isSame(result.draft.job, job)) {
      cancel();
      return set({ draft: result.draft, part: result.part, obstacle: undefined });
    }
    const { signal, listener, ask } = begin('Placing the model', draft);
    resume = () => compute(draft, fallback, place);
    set({ draft, obstacle: undefined });
    try {
      const key = setupKeyOf(draft);
      const shown = get().part;
      const known = [shown, result?.part].find((part) => part?.key === key && !part.isPreview);
      const isOutdated = shown?.shape !== shapeKeyOf(draft) || !isSame(shown.placement, job.placement);
      // The editor draws a net's own surface while it waits.
      if (!known && isOutdated && draft.model.isExact && !draft.model.patches) {
        const preview = await ask((api) => api.preview(handle, job));
        set({ part: { ...placedFor(draft, preview), isPreview: true } });
      }
      const part = known ?? (await placer.place(draft, listener));
      signal.throwIfAborted();
      if (!part.refusal || !fallback) set({ part });
      if (part.refusal) throw new InputError(part.refusal);
      const suited = suitedTo(draft, part.size);
      if (suited !== draft) return await compute(suited, fallback, place);
      const program = await ask((api) => api.run(handle, job, listener));
      set({ result: { ...program, draft, part } });
      cancel();
    } catch (error) {
      if (signal.aborted) return;
      cancel();
      if (!fallback || !isInputError(error)) return set({ obstacle: messageOf(error) });
      set(({ displaced }) => ({
        problem: { place, message: error.message },
        displaced: displaced === fallback ? undefined : displaced,
      }));
      await compute(fallback, result?.draft.handle === fallback.handle ? result.draft : undefined, place);
    }
  }

  /** `find` says what to open. The open job is replaced only once the model has been read. */
  async function open(
    find: (ask: EngineClient['ask']) => Promise<{ source: ModelSource; bytes?: Blob; job?: Job }>,
    isSample = false,
  ): Promise<void> {
    const { signal, listener, ask } = begin('Opening');
    set({ problem: undefined });
    try {
      const { source, bytes, job } = await find(ask);
      const handle = { id: ++lastId, source, bytes };
      const model = await ask((api) => api.load(handle, listener));
      const before = get();
      if (isUnsaved(before)) set({ displaced: before.draft });
      const given = job ?? defaultJob(source, sizeOf(model.box));
      const settings = job && !isSample ? job : inWorkshop(given, memory.recall(), !job);
      const draft = {
        handle,
        model,
        job: settings,
        hasUsualCutters: !job,
        followsDesign: hasUsualCuts(settings),
        isEdited: false,
      };
      set({ part: undefined });
      // A bare model or a design always opens, since what stops it being cut is put right in the workspace.
      if (!job || designOf(job)) return await compute(draft, undefined, FILE_PLACE);
      // A sample that the user's machine cannot cut says why, and opens on its own machine.
      await compute(draft, isSame(settings, job) ? before.draft : { ...draft, job }, FILE_PLACE);
    } catch (error) {
      if (signal.aborted) return;
      const interrupted = resume;
      cancel();
      set({ problem: { place: FILE_PLACE, message: messageOf(error) } });
      await interrupted?.();
    }
  }

  /** Opens a model, a job file, or a job file with the model that it names. */
  function openFiles(files: readonly File[]): Promise<void> {
    return open(async (ask) => {
      if (files.length > 2) throw new InputError('Burin opens one model at a time.', 'Choose one file.');
      for (const { name, size } of files) checkFileSize(name, size);
      const contents = [];
      for (const file of files)
        contents.push({ name: file.name, ...(await ask((api) => api.read(file.name, file))) });
      const saved = contents.find(({ job }) => job);
      const model = contents.find(({ job }) => !job);
      if (!saved?.job) {
        const { name, bytes } = model!;
        const job = awaited && fileNameOf(awaited) === name ? awaited : undefined;
        awaited = undefined;
        return { source: job?.source ?? { kind: 'file', name }, bytes, job };
      }
      const isOtherModel = !saved.bytes && model && fileNameOf(saved.job) !== model.name;
      const job = isOtherModel ? withoutPicks(saved.job) : saved.job;
      const held = get().draft?.handle;
      const bytes =
        saved.bytes ?? model?.bytes ?? (isSame(held?.source, job.source) ? held?.bytes : undefined);
      awaited = bytes || job.source.kind !== 'file' ? undefined : job;
      return { source: job.source, bytes, job };
    });
  }

  function openSample(name: SampleName): Promise<void> {
    const job = SAMPLES[name].job();
    return open(async () => ({ source: job.source, job }), true);
  }

  /** A design stays as it was typed, even while it cannot be cut. */
  async function redesign(draft: Draft): Promise<void> {
    cancel();
    const { signal } = (controller = new AbortController());
    resume = () => compute(draft);
    set({ draft, obstacle: undefined, isPausing: true });
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (!signal.aborted) await compute(draft);
  }

  /** Changes one setting. A refusal is shown at `place`, and leaves the job as it was. */
  async function edit(path: Path, value: unknown, place = placeOf(path)): Promise<void> {
    const { draft, result } = get();
    if (!draft) return;
    let next: Draft;
    try {
      next = revise(draft, withValue(draft.job, path, value));
      if (next !== draft) next = { ...next, job: withoutStaleNote(next.job) };
    } catch (error) {
      return set({ problem: { place, message: withoutPath(messageOf(error)) } });
    }
    set({ problem: undefined });
    if (next !== draft && path[0] === 'source' && designOf(next.job)) return redesign(next);
    if (next === draft) return;
    const known = memory.recall();
    const workshop = learnt(known, draft.job, next.job);
    memory.keep(workshop);
    // A job that has never worked may need several edits before it does.
    await compute(next, result?.draft.handle === draft.handle ? draft : undefined, place);
    if (get().problem?.place === place && memory.recall() === workshop) memory.keep(known);
  }

  async function reopen(draft: Draft): Promise<void> {
    set(({ displaced }) => ({ problem: undefined, displaced: displaced === draft ? undefined : displaced }));
    await compute(draft);
  }

  /** The open job with its model, as the content of a job file. */
  async function save(): Promise<Blob | undefined> {
    const { draft } = get();
    if (!draft) return undefined;
    const saving = engine.ask((api) => api.save(draft.handle, draft.job));
    // A long computation goes to the back of the queue, and picks up again from the planner's cache.
    void resume?.();
    try {
      const blob = await saving;
      set({ saved: draft });
      return blob;
    } catch (error) {
      set({ problem: { place: FILE_PLACE, message: messageOf(error) } });
      return undefined;
    }
  }

  const refuse = (place: string, message: string) => set({ problem: { place, message } });
  const forgive = (place: string) => get().problem?.place === place && set({ problem: undefined });

  return { store, openFiles, openSample, edit, refuse, forgive, reopen, cancel, save };
}
