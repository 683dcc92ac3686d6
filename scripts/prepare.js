// npm runs this before it packs Burin, and when it installs Burin from a git URL.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { asScript, readJson, ROOT } from './run.js';
import { ensureBuilt } from './targets.js';

/**
 * `npm install -g GIT_URL` prepares its temporary clone with a second npm, which inherits -g and so puts
 * a link to the clone where the package belongs. The first npm would unpack through that link and then
 * delete the clone. It runs this script once more just before it unpacks, which is the time to mend that.
 */
function replaceLinkToClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSecondNpm } = process.env;
  if (!prefix || isSecondNpm || !basename(ROOT).startsWith('git-clone')) return;
  const { name } = readJson(ROOT, 'package.json');
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!fs.existsSync(place) || fs.realpathSync(place) !== fs.realpathSync(ROOT)) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

await asScript(async () => {
  await ensureBuilt('node', 'app');
  replaceLinkToClone();
});
