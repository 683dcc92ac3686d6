import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeJobFile } from '../src/job/file.ts';
import { SAMPLES } from '../src/job/samples.ts';
import { writeStl } from '../src/models/export-stl.ts';
import { buildRelief } from '../src/models/samples/relief.ts';
import type { Case, Figure } from './figures.ts';

/** Loaded ahead of the command, to print the most memory that its process held, workers included. */
const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`)}`;

const FINISHING = ['--tool', 'ball:6', '--stepover', '0.6', '--finish-only'];

const reliefOf = (cells: number) => writeStl(buildRelief(cells));

/** Times `burin cut` on a model or job file, from the start of its process to the end. */
export function timeCut(
  launcher: string,
  input: Uint8Array | string,
  flags: readonly string[],
  repeats: number,
) {
  const cwd = mkdtempSync(join(tmpdir(), 'burin-bench-'));
  try {
    writeFileSync(join(cwd, 'input'), input);
    const args = ['--import', PRINT_PEAK, launcher, 'cut', 'input', '-o', 'out.nc', ...flags];
    const runs = Array.from({ length: repeats }, () => {
      const started = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
      if (status !== 0) throw new Error(`burin cut ended with status ${status}:\n${stderr}`);
      return {
        seconds: (performance.now() - started) / 1000,
        megabytes: (Number(stdout.trim().split('\n').at(-1)) * 1024) / 1e6,
      };
    });
    return { seconds: runs.map((run) => run.seconds), megabytes: runs.map((run) => run.megabytes) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function jobCases(launcher: string): Case[] {
  const finishing = (name: string, about: string, flags: string[], target: number): Case => ({
    name,
    about: `the relief from STL to G-code with a 6 mm ball at 0.6 mm step-over, whole process, ${about}`,
    run: async (repeats = 3) =>
      ['1', '2'].map((workers): Figure => ({
        label: workers === '1' ? 'one thread' : 'two workers',
        unit: 's',
        samples: timeCut(launcher, reliefOf(200), [...FINISHING, ...flags, '--workers', workers], repeats)
          .seconds,
        target,
      })),
  });
  return [
    finishing('finish-unchecked', 'without the check (Kiri:Moto 4.6 takes 10 s)', ['--no-verify'], 2),
    finishing('finish-checked', 'with the check', [], 8),
    {
      name: 'saddle',
      about: 'the saddle sample roughed, finished on five axes and checked, whole process, on two workers',
      async run(repeats = 3) {
        const { seconds } = timeCut(
          launcher,
          writeJobFile({ job: SAMPLES.saddle.job() }),
          ['--workers', '2'],
          repeats,
        );
        return [{ label: 'whole process', unit: 's', samples: seconds, target: 5 }];
      },
    },
    {
      name: 'designs',
      about: 'each plaque and leg sample built, planned and checked, whole process, on two workers',
      run: async (repeats = 1) =>
        Object.entries(SAMPLES)
          .map(([label, { job }]) => ({ label, job: job() }))
          .filter(({ job }) => 'files' in job.source)
          .map(({ label, job }): Figure => ({
            label,
            unit: 's',
            samples: timeCut(launcher, writeJobFile({ job }), ['--workers', '2'], repeats).seconds,
            target: 10,
          })),
    },
    {
      name: 'million',
      about:
        'a relief of 1,002,522 triangles roughed, finished and checked by the default job, on two workers',
      async run(repeats = 2) {
        const { seconds, megabytes } = timeCut(launcher, reliefOf(706), ['--workers', '2'], repeats);
        return [
          { label: 'whole process', unit: 's', samples: seconds, target: 30 },
          { label: 'peak memory', unit: 'MB', samples: megabytes, target: 1000 },
        ];
      },
    },
  ];
}
