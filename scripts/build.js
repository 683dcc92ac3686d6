import { asScript } from './run.js';
import { ensureBuilt } from './targets.js';

const names = process.argv.slice(2);
await asScript(() => ensureBuilt(...(names.length > 0 ? names : ['node', 'app'])));
