import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT } from './run.js';

const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;

const OPEN_CASCADE_PACKAGES = /(replicad-opencascadejs|@bitbybit-dev\/occt)$/;
const OPEN_CASCADE = `Open CASCADE Technology (LGPL-2.1 with the Open CASCADE exception)

Burin reads STEP and IGES files with facilities provided by Open CASCADE Technology, copyright OPEN CASCADE SAS.
It is in the app's assets folder, unchanged, as replicad_single-*.wasm and bitbybit-dev-occt-*.wasm. Either may be
replaced by another build with the same interface. The licence's text is under replicad-opencascadejs.

Source: https://github.com/Open-Cascade-SAS/OCCT
Built by: https://github.com/sgenoud/replicad and https://github.com/bitbybit-dev/bitbybit
`;

/** Some packages name their licence and leave its text out. */
function standardText({ name, license, author }) {
  if (license !== 'MIT') throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  const holder = author?.name ?? author ?? `the authors of ${name}`;
  return readFileSync(join(ROOT, 'LICENSE'), 'utf8').replace(/^Copyright.*/m, `Copyright (c) ${holder}`);
}

function noticeOf(folder) {
  const manifest = readJson(folder, 'package.json');
  const texts = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying|notice)/i.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8'));
  const text = texts.length > 0 ? texts.join('\n') : standardText(manifest);
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text.trim()}\n`;
}

/** The licences of the packages that these bundled modules come from. */
export function noticesFor(moduleIds) {
  const folders = new Set([...moduleIds].map((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[1]));
  const notices = [...folders].filter(Boolean).sort().map(noticeOf);
  if ([...folders].some((folder) => OPEN_CASCADE_PACKAGES.test(folder))) notices.push(OPEN_CASCADE);
  return ['This build of Burin includes the following software.\n', ...notices].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
