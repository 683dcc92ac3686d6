import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { withLock } from './lock.js';
import { ROOT, runNode } from './run.js';

const COMMON_SOURCES = ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** What can be built. Each goes to the folder of its name in dist/. */
const TARGETS = {
  node: { label: 'the command', sources: [], unused: /^src\/ui\// },
  app: { label: 'the app', sources: ['index.html', 'public', 'vite.config.ts'], unused: /^src\/cli\// },
  bench: { label: 'the benchmarks', sources: ['bench'], unused: /^src\/ui\// },
};

const STAMP = '.stamp';

/** Paths from `root` of every file at or below `path`. */
export function filesIn(root, path) {
  const stats = fs.statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return fs.readdirSync(join(root, path)).flatMap((name) => filesIn(root, `${path}/${name}`));
}

/** Changes whenever a source is edited, added or removed. */
function stampOf({ sources, unused }) {
  const hash = createHash('sha1');
  for (const path of [...COMMON_SOURCES, ...sources].flatMap((source) => filesIn(ROOT, source))) {
    if (unused.test(path) || path.includes('.test.')) continue;
    const stats = fs.statSync(join(ROOT, path), { throwIfNoEntry: false });
    hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

function isBuilt(name, stamp) {
  try {
    const built = JSON.parse(fs.readFileSync(join(ROOT, 'dist', name, STAMP), 'utf8'));
    return (
      built.stamp === stamp && built.files.every((file) => fs.existsSync(join(ROOT, 'dist', name, file)))
    );
  } catch {
    return false;
  }
}

/** Builds aside and moves each file in, so that a command already running never meets a missing one. */
function build(name, stamp) {
  const folder = join(ROOT, 'dist', name);
  const draft = join(ROOT, 'dist', `.${name}`);
  fs.rmSync(draft, { recursive: true, force: true });
  runNode('scripts/bundle.js', [name, draft], { env: { NODE_ENV: 'production' } });
  const files = filesIn(draft, '.');
  for (const file of files) {
    fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
    fs.renameSync(join(draft, file), join(folder, file));
  }
  for (const file of filesIn(folder, '.')) if (!files.includes(file)) fs.rmSync(join(folder, file));
  fs.rmSync(draft, { recursive: true });
  fs.writeFileSync(join(folder, STAMP), JSON.stringify({ stamp, files }));
}

/** Builds each target that is missing or older than its sources, and installs what that needs. */
export async function ensureBuilt(...names) {
  for (const name of names) {
    if (!Object.hasOwn(TARGETS, name)) {
      throw new Error(`There is no target "${name}". Use one of ${Object.keys(TARGETS).join(', ')}.`);
    }
    if (isBuilt(name, stampOf(TARGETS[name]))) continue;
    await withLock(() => {
      // Whoever held the lock may have built it meanwhile.
      const stamp = stampOf(TARGETS[name]);
      if (isBuilt(name, stamp)) return;
      ensureDependencies();
      console.error(`Building ${TARGETS[name].label}...`);
      build(name, stamp);
    });
  }
}
