import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cylinder, IGES_TUBE, igesOf, stepOf } from '../cad-files.ts';
import { folderWith, ROOT, start } from '../cli/burin.ts';
import { EVERY_CASE } from '../every-case.ts';
import { BOSS } from '../cli/parts.ts';

/** A user's shell: nothing left over from the npm and the test runner that started us. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|INIT_CWD$|VITEST)/.test(name)),
);

async function run(command, args, options) {
  const result = await start(command, args, { env, ...options }).ended;
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** The checkout's files as they are now, committed to a repository of their own. */
let repository;
beforeAll(() => {
  repository = fs.mkdtempSync(join(tmpdir(), 'burin-repository-'));
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  const files = git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(join(ROOT, name)))) {
    fs.cpSync(join(ROOT, file), join(repository, file));
  }
  git(repository, 'init', '-q');
  git(repository, 'add', '.');
  git(repository, '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Snapshot');
});
afterAll(() => fs.rmSync(repository, { recursive: true, force: true }));

async function freshClone() {
  const { cwd } = folderWith();
  await run('git', ['clone', '-q', repository, cwd]);
  return cwd;
}

async function expectToCut(command) {
  const folder = folderWith({ 'part.stl': BOSS });
  const args = ['cut', 'part.stl', '-o', 'part.nc', '--report', 'report.json', '--workers', '2'];
  const { stdout, stderr } = await run(command, args, { cwd: folder.cwd });
  expect(stdout).toBe('');
  expect(folder.json('report.json').verdict).toBe('pass');
  expect(folder.read('part.nc')).toMatch(/Written by Burin/);
  return stderr;
}

async function expectToOpenCad(command) {
  const { cwd } = folderWith({ 'rod.step': await stepOf(cylinder), 'tube.igs': igesOf(IGES_TUBE) });
  for (const name of ['rod.step', 'tube.igs']) {
    const { stdout } = await run(command, ['inspect', name], { cwd });
    expect(JSON.parse(stdout).size).toEqual([30, 20, 20].map((side) => expect.closeTo(side, 2)));
  }
}

async function expectToLetter(command) {
  const source = { kind: 'plaque', width: 40, height: 30, items: [{ kind: 'text', text: 'A', size: 10 }] };
  const operations = [
    { kind: 'v-carve', tool: { cutter: { shape: 'cone', diameter: 12, includedAngle: 90 } } },
  ];
  const folder = folderWith({ 'job.json': JSON.stringify({ burin: 1, source, operations }) });
  await run(command, ['cut', 'job.json', '-o', 'out.nc'], { cwd: folder.cwd });
  expect(folder.read('out.nc')).toMatch(/V-carving/);
}

async function expectToServe(server) {
  const address = await server.until('stdout', /http:\/\/localhost:\d+\//);
  const page = await fetch(address);
  expect(page.headers.get('cross-origin-embedder-policy')).toBe('require-corp');
  const [, source] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
  const script = await fetch(new URL(source, address));
  expect([script.status, script.headers.get('content-type')]).toEqual([
    200,
    'text/javascript; charset=utf-8',
  ]);
  await script.arrayBuffer();
  expect(await (await fetch(`${address}third-party-notices.txt`)).text()).toMatch(/^three \d/m);
}

async function expectToWorkOnceInstalled(source, scope) {
  const home = folderWith({ 'package.json': '{}' });
  const isGlobal = scope === 'globally';
  await run('npm', ['install', ...(isGlobal ? ['-g', '--prefix', home.cwd] : []), source], { cwd: home.cwd });
  const command = home.path(isGlobal ? 'bin/burin' : 'node_modules/.bin/burin');
  expect(await expectToCut(command)).not.toMatch(/Building|Installing/);
  await expectToOpenCad(command);
  await expectToLetter(command);
  await expectToServe(start(command, ['--port', '0'], { env, cwd: tmpdir() }));

  const installed = home.path(`${isGlobal ? 'lib/' : ''}node_modules/burin`);
  expect(
    fs
      .readdirSync(installed)
      .sort()
      .filter((name) => name !== 'README.md'),
  ).toEqual(['LICENSE', 'bin', 'dist', 'docs', 'package.json']);
  expect(fs.readFileSync(join(installed, 'dist/node/third-party-notices.txt'), 'utf8')).toMatch(/^zod \d/m);
  const kernels = fs.readdirSync(installed, { recursive: true }).filter((name) => name.endsWith('.wasm'));
  expect(kernels).toHaveLength(3);
}

test.runIf(EVERY_CASE)(
  'npm pack in a fresh clone gives a package that installs locally and globally',
  async () => {
    const cwd = await freshClone();
    const { stdout } = await run('npm', ['pack', '--json'], { cwd });
    const tarball = join(cwd, JSON.parse(stdout)[0].filename);
    await expectToWorkOnceInstalled(tarball, 'locally');
    await expectToWorkOnceInstalled(tarball, 'globally');
  },
);

test.runIf(EVERY_CASE).each(['locally', 'globally'])('a git URL installs %s', (scope) =>
  expectToWorkOnceInstalled(`git+${pathToFileURL(repository)}`, scope),
);

test('npm start in a fresh clone installs, builds and serves, even for production', async () => {
  const cwd = await freshClone();
  const production = { ...env, NODE_ENV: 'production', npm_config_omit: 'dev' };
  const server = start('npm', ['start', '--', '--port', '0'], { cwd, env: production, detached: true });
  try {
    await expectToServe(server);
  } finally {
    // npm does not pass a signal on through its shell, so the whole group gets it, as from Ctrl-C.
    if (server.child.exitCode === null) process.kill(-server.child.pid, 'SIGINT');
  }
  expect((await run('git', ['status', '--porcelain'], { cwd })).stdout).toBe('');
});

test.runIf(EVERY_CASE)(
  'a checkout builds once when two commands start together, and again when a source changes',
  async () => {
    const clone = await freshClone();
    const command = join(clone, 'bin/burin.js');
    const messages = await Promise.all([expectToCut(command), expectToCut(command)]);
    expect(
      messages
        .join()
        .match(/Installing|Building/g)
        .sort(),
    ).toEqual(['Building', 'Installing']);
    expect((await run(command, ['--help'])).stderr).toBe('');

    const help = join(clone, 'src/cli/help.ts');
    fs.writeFileSync(help, fs.readFileSync(help, 'utf8').replace('Exit status', 'Leaving status'));
    expect((await run(command, ['--help'])).stdout).toMatch(/Leaving status/);
  },
);
