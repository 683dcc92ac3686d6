import { InputError, isInputError } from '../base/errors.ts';
import type { Progress, Runner, WorkOptions } from '../base/work.ts';
import { AxialDropper } from '../contact/axial.ts';
import { touchPoints } from '../contact/touch-points.ts';
import { type Box, boxOf, sizeOf, type Vec3 } from '../geometry/box.ts';
import type { Hollows } from '../geometry/hollows.ts';
import { triangleCount } from '../geometry/mesh.ts';
import type { Polyline } from '../geometry/polyline.ts';
import { type Pose, unit } from '../geometry/vector.ts';
import { isJobFile, readJobFile, writeJobFile } from '../job/file.ts';
import { loadModel } from '../job/model.ts';
import { compareOffset, type OffsetComparison } from '../job/offset.ts';
import { type Plan, Planner } from '../job/planner.ts';
import { checkJob, stockOf } from '../job/check.ts';
import { writeProgram } from '../job/program.ts';
import type { Job, ModelSource } from '../job/schema.ts';
import type { Setup } from '../job/setup.ts';
import { Misfit } from '../job/turning-stock.ts';
import { kinematicsOf, turningAxisOf } from '../machine/kinematics.ts';
import type { ProgramFile } from '../machine/motion.ts';
import type { Flaw } from '../models/design.ts';
import { writeStl } from '../models/export-stl.ts';
import type { Placement } from '../models/placement.ts';
import type { Check } from '../simulate/check.ts';
import { clearanceAlong, type ClearanceGraph } from '../simulate/clearance/graph.ts';
import { heatmapOf, sectionOf } from '../simulate/heatmap.ts';
import type { Heatmap, Section } from '../simulate/report.ts';
import type { StockSetup } from '../simulate/stock/setup.ts';
import { type Unrolled, unrolledOf } from '../simulate/unrolled.ts';
import { profileOf } from '../tooling/profile.ts';
import type { Selection } from '../toolpath/selection.ts';
import { envelopeAt, type EnvelopeQuestion } from './clearance-queries.ts';
import { consult, type Consultation } from './consultations.ts';
import { type Drawing, drawingOf, segmentsOf } from './drawing.ts';
import { type ModelSummary, summaryOf } from './model-summary.ts';
import { type Mount, mountOf, type Solid, solidOf } from './mount-drawing.ts';
import { answer, type Question } from './reach-queries.ts';
import { type Likeness, Survey } from './survey.ts';
import { type Trace, traceOf } from './tilt-drawing.ts';

/** All it takes to load a model again. Every request carries it, so a fresh engine can carry on. */
export interface ModelHandle {
  readonly id: number;
  readonly source: ModelSource;
  readonly bytes?: Blob;
}

/** The model as placed. One that cannot be set up has no stock, and says why. */
export interface Part extends Likeness {
  /** The size that the usual cutters are picked by, measured as the command line does. */
  readonly size: Vec3;
  readonly stock?: Box;
  /** From the placed model's coordinates to those of `positions`. */
  readonly shift: Vec3;
  /** The job's placement, with any turn that lays the model on the rotary axis. */
  readonly laid?: Placement;
  readonly mount?: Mount;
  readonly refusal?: string;
  /** Where a model that was refused sticks out of its stock. */
  readonly misfit?: Flaw;
}

export interface Program
  extends Pick<Check, 'report' | 'motion' | 'timing' | 'tools'>, Pick<Plan, 'tabs' | 'outline'> {
  readonly files: readonly ProgramFile[];
  readonly stock: StockSetup;
  readonly drawing: Drawing;
  /** One for each rotary axis. */
  readonly traces?: readonly Trace[];
}

export interface ShownOffset extends Omit<OffsetComparison, 'mesh'> {
  readonly surface: Solid;
  readonly stl: Blob;
}

/** Progress, with the segments of any passes found since the last update. */
export type Listener = (progress: Progress, passes?: Float32Array) => void;

interface Opened {
  readonly planner: Planner;
  readonly survey: Survey;
}

const UPDATE_INTERVAL_MS = 120;
/** The open model and the one that may replace it. */
const MODELS_KEPT = 2;
/** About one for each pixel across the plot. */
const CLEARANCE_BUCKETS = 800;

/** What the page asks for, one request at a time. Only questions about the model's shape may come in between. */
export class Engine {
  private readonly runnerFor: (triangles: number) => Runner;
  private readonly models = new Map<string, Opened>();
  private loading?: Promise<unknown>;
  private last?: { key: string; check: Check; heatmap?: Heatmap; clearance?: ClearanceGraph };
  private controller = new AbortController();

  constructor(runnerFor: (triangles: number) => Runner) {
    this.runnerFor = runnerFor;
  }

  /** Starts the workers ahead of a job. */
  warm(): void {
    this.runnerFor(1);
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Tells a job file from a model. The bytes are a copy, which outlives changes to the file on disk. */
  async read(name: string, file: Blob): Promise<{ job?: Job; bytes?: Blob }> {
    const buffer = await file.arrayBuffer().catch(() => {
      throw new InputError(`${name} cannot be read.`, 'Check that it is a file, and that it is still there.');
    });
    const content = new Uint8Array(buffer);
    if (!isJobFile(content)) return { bytes: new Blob([buffer]) };
    const { job, modelBytes } = readJobFile(name, content);
    return { job, bytes: modelBytes && new Blob([modelBytes as BlobPart]) };
  }

  async load(handle: ModelHandle, listener?: Listener): Promise<ModelSummary> {
    return summaryOf((await this.begin(handle, listener)).planner.model);
  }

  /** The part without its stock, which for exact faces has to wait for the mesh that is cut. */
  async preview(handle: ModelHandle, job: Job): Promise<Part> {
    return bare((await this.surveyOf(handle, job)).likeness(job.placement));
  }

  async place(handle: ModelHandle, job: Job, listener?: Listener): Promise<Part> {
    const { planner, survey } = await this.begin(editedBy(job, handle), listener);
    try {
      const setup = planner.setUp(job);
      return { ...inStock(survey, setup), box: setup.tree.box, mount: mountOf(setup) };
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (error instanceof Misfit) {
        const { lie, flaw, message } = error;
        const part = inStock(survey, lie);
        return {
          ...part,
          box: boxOf(part.positions),
          mount: { blank: lie.blank },
          misfit: flaw,
          refusal: message,
        };
      }
      return { ...bare(survey.likeness(job.placement)), refusal: error.message };
    }
  }

  async marks(handle: ModelHandle, job: Job, selection: Selection): Promise<Uint8Array> {
    return (await this.surveyOf(handle, job)).marks(selection);
  }

  async regions(handle: ModelHandle, job: Job, crease: number): Promise<Uint32Array> {
    return (await this.surveyOf(handle, job)).regions(crease);
  }

  async hollows(handle: ModelHandle, job: Job): Promise<Hollows> {
    return (await this.surveyOf(handle, job)).hollows();
  }

  async run(handle: ModelHandle, job: Job, listener?: Listener): Promise<Program> {
    const { planner, work, found } = await this.begin(editedBy(job, handle), listener);
    const plan = await planner.plan(job, { ...work, onPasses: (_, passes) => found.push(passes) });
    work.onProgress?.({ stage: 'Writing the program', fraction: 0 });
    const files = writeProgram(job, plan);
    const check = await checkJob(job, plan, files, work);
    this.last = { key: keyOf(handle, job), check };
    const { report, motion, timing, tools } = check;
    const drawing = drawingOf(job, plan, files, motion);
    const { joints } = motion;
    const traces =
      joints &&
      kinematicsOf(job.machine)?.letters.map((_, axis) => traceOf(joints, timing.seconds, 3 + axis));
    const { tabs, outline, setup } = plan;
    return {
      files,
      report,
      motion,
      timing,
      tools,
      drawing,
      traces,
      tabs,
      outline,
      stock: stockOf(job, setup),
    };
  }

  async heatmap(handle: ModelHandle, job: Job): Promise<Heatmap> {
    const { check, work } = await this.checked(handle, job);
    const last = this.last!;
    return (last.heatmap ??= await heatmapOf(check, work));
  }

  /** The heatmap of a turned part, laid flat. */
  async unrolled(handle: ModelHandle, job: Job): Promise<Unrolled> {
    return unrolledOf(await this.heatmap(handle, job), turningAxisOf(job.machine)!);
  }

  async offset(handle: ModelHandle, job: Job): Promise<ShownOffset> {
    const { planner, work } = await this.begin(editedBy(job, handle));
    const { mesh, ...comparison } = await compareOffset(job, planner.setUp(job), work);
    return { ...comparison, surface: solidOf(mesh), stl: new Blob([writeStl(mesh)], { type: 'model/stl' }) };
  }

  async section(handle: ModelHandle, job: Job, direction: 'x' | 'y', at: number): Promise<Section> {
    return sectionOf((await this.checked(handle, job)).check, direction, at);
  }

  async clearance(handle: ModelHandle, job: Job): Promise<ClearanceGraph> {
    const { check, work } = await this.checked(handle, job);
    const last = this.last!;
    return (last.clearance ??= await clearanceAlong(check, { buckets: CLEARANCE_BUCKETS }, work));
  }

  async envelope(handle: ModelHandle, job: Job, question: EnvelopeQuestion): Promise<Float64Array> {
    return envelopeAt((await this.checked(handle, job)).check.scene, question);
  }

  /** Where one of the program's tools rests on the part. */
  async touches(handle: ModelHandle, job: Job, { tip, axis }: Pose, tool: number): Promise<Vec3[]> {
    const { check, planner } = await this.checked(handle, job);
    const dropper = new AxialDropper(planner.setUp(job).tree, profileOf(check.tools[tool].cutter));
    return touchPoints(dropper, { tip, axis: unit(axis) }, 2 * job.tolerance);
  }

  /** Any question about orientations and reach. */
  async reach(handle: ModelHandle, job: Job, question: Question, listener?: Listener): Promise<unknown> {
    const { planner, work } = await this.begin(editedBy(job, handle), listener);
    return answer(question, job, planner.setUp(job), work);
  }

  /** Any question about how best to cut the part. */
  async consult(handle: ModelHandle, job: Job, asked: Consultation, listener?: Listener): Promise<unknown> {
    const { planner, survey, work } = await this.begin(editedBy(job, handle), listener);
    return consult(asked, { job, planner, survey, work });
  }

  async save(handle: ModelHandle, job: Job): Promise<Blob> {
    const { bytes } = editedBy(job, handle);
    return new Blob([writeJobFile({ job, modelBytes: await bytesOf(bytes) })], { type: 'application/json' });
  }

  private async checked(handle: ModelHandle, job: Job) {
    if (this.last?.key !== keyOf(handle, job)) await this.run(handle, job);
    const { check } = this.last!;
    return { check, ...(await this.begin(editedBy(job, handle))) };
  }

  private async begin(handle: ModelHandle, listener?: Listener) {
    if (this.controller.signal.aborted) this.controller = new AbortController();
    const found: Polyline[][] = [];
    const watched = { signal: this.controller.signal, onProgress: listener && throttled(listener, found) };
    const { planner, survey } = await this.open(handle, watched);
    const work: WorkOptions = { ...watched, runner: this.runnerFor(triangleCount(planner.model.mesh)) };
    return { planner, survey, work, found };
  }

  private async surveyOf(handle: ModelHandle, job: Job): Promise<Survey> {
    return (await this.open(editedBy(job, handle))).survey;
  }

  private async open({ id, source, bytes }: ModelHandle, work?: WorkOptions): Promise<Opened> {
    const key = JSON.stringify([id, source]);
    // A fresh engine can be asked two things at once, and should read the file only once.
    if (!this.models.has(key)) await this.loading;
    let opened = this.models.get(key);
    if (!opened) {
      const loading = bytesOf(bytes).then(async (content) => {
        const model = await loadModel(source, content, work);
        const made = { planner: new Planner(model), survey: new Survey(model) };
        this.models.set(key, made);
        return made;
      });
      this.loading = loading.then(nothing, nothing);
      opened = await loading;
    }
    this.models.delete(key);
    this.models.set(key, opened);
    for (const old of [...this.models.keys()].slice(0, -MODELS_KEPT)) this.models.delete(old);
    return opened;
  }
}

/** A job that holds its own surface or design needs nothing of the model that was opened. */
const editedBy = ({ source }: Job, handle: ModelHandle): ModelHandle =>
  source.kind === 'file' || source.kind === 'sample' ? handle : { id: handle.id, source };

const keyOf = ({ id }: ModelHandle, job: Job): string => JSON.stringify([id, job]);

const bytesOf = async (blob?: Blob) => blob && new Uint8Array(await blob.arrayBuffer());

const nothing = () => undefined;

const bare = (likeness: Likeness): Part => ({ ...likeness, size: sizeOf(likeness.box), shift: [0, 0, 0] });

const inStock = (
  survey: Survey,
  { placement, shift, stock }: Pick<Setup, 'placement' | 'shift' | 'stock'>,
): Part => ({
  ...bare(survey.likeness(placement, shift)),
  laid: placement,
  stock,
  shift,
});

function throttled(listener: Listener, found: Polyline[][]): (progress: Progress) => void {
  let last = { stage: '', time: 0 };
  return (progress) => {
    if (progress.stage === last.stage && Date.now() - last.time < UPDATE_INTERVAL_MS) return;
    last = { stage: progress.stage, time: Date.now() };
    listener(progress, found.length > 0 ? segmentsOf(found.splice(0).flat()) : undefined);
  };
}
