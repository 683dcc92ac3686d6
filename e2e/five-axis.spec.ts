import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.ts';
import { ROOT } from './hosts.ts';

function cutSaddle(folder, ...flags) {
  mkdirSync(folder, { recursive: true });
  const burin = (...words) =>
    execFileSync(process.execPath, [join(ROOT, 'bin/burin.js'), ...words], { cwd: folder, stdio: 'pipe' });
  burin('sample', 'saddle', '-o', 'saddle.json');
  burin('cut', 'saddle.json', '-o', 'saddle.nc', ...flags);
  return readFileSync(join(folder, 'saddle.nc'), 'latin1');
}

test('the saddle plays on a moving machine, and exports as the command line writes it', async ({
  app,
  page,
}, { outputDir }) => {
  await page.getByRole('button', { name: 'Sculpted surface' }).click();
  await app.checked();
  await expect(page.getByLabel('Tool axis')).toBeChecked();

  await app.button('Rotaries').click();
  const timeline = page.getByLabel('Time in the program');
  const plot = page.getByRole('img', { name: /^A runs from/ });
  const { width } = await plot.boundingBox();
  await plot.click({ position: { x: 0.7 * width, y: 20 } });
  await expect(timeline).toHaveValue(/^(69[7-9]|70[0-3])$/);
  await expect(page.getByText(/^[12] contact points?$/)).toBeVisible();

  await app.button('Machine').click();
  const before = await app.drawn();
  const angle = page.getByLabel('A angle');
  const tilt = await angle.textContent();
  const cursor = page.locator('.trace .cursor').first();
  const { x } = await cursor.boundingBox();
  await app.button('Play').click();
  await expect(angle).not.toHaveText(tilt);
  await expect.poll(async () => (await cursor.boundingBox()).x).toBeGreaterThan(x + 1);
  await expect.poll(async () => (await app.picture()).digest).not.toBe(before.digest);
  await expect(app.button('Machine')).toHaveAttribute('aria-pressed', 'true');

  await app.step('Stock and machine');
  await app.field('Tip control').check();
  await app.field('Machine').and(page.getByRole('combobox')).selectOption('head-table');
  await expect(page.getByLabel('B angle')).toBeVisible();
  await app.checked();
  const program = await app.program();
  expect(program).toMatch(/ B-?\d.* C-?\d/);
  expect(program).toBe(cutSaddle(outputDir, '--machine', 'head-table', '--tcp'));
});

test('a three-axis job shows nothing of five, until tilting leads to a machine that can', async ({
  app,
  page,
}) => {
  await app.openRoof();
  await app.step('Cuts');
  for (const name of ['Machine', 'Rotaries']) await expect(app.button(name)).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Cut from' })).toHaveCount(0);

  await app.unfold('More settings');
  await app.field('Posture').selectOption('drop-tilt');
  await expect(app.alert).toContainText('needs five axes');
  await app.button('Use this machine, and tilt').click();
  await expect(app.field('Tilt limit')).toHaveAttribute('placeholder', '45');
  // Tilting brought a bull-nose, since a ball gains nothing by it.
  await expect(page.getByRole('radio', { name: 'Bull-nose' })).toBeChecked();
  await page.getByRole('radio', { name: 'Ball', exact: true }).check();
  await expect(app.verdict).toContainText('1 warning:');
  await app.step('Export');
  await expect(page.getByRole('group', { name: 'Warnings' })).toContainText('ball');
  await expect(page.getByText(/^Goes [\d.]+ mm into 8 mm of stock/)).toHaveCount(2);

  await app.step('Stock and machine');
  await app.field('Machine').and(page.getByRole('combobox')).selectOption('xyz');
  await app.button('Use three axes, and cut upright').click();
  await expect(app.button('Rotaries')).toHaveCount(0);
  await app.checked();
  await expect(app.verdict).not.toContainText('warning');
});
