import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, roof, test } from './app.ts';
import { ROOT } from './hosts.ts';

test('cuts are planned as the command plans them, explained, taken back, and not explained once edited', async ({
  app,
  page,
}, { outputDir }) => {
  await app.openRoof();
  await app.step('Cuts');
  const status = page.getByRole('status', { name: 'Planning' });
  const cuts = page.getByRole('list', { name: 'Cuts, in order' });
  const reasons = page.getByRole('region', { name: 'Plan for me' }).getByRole('listitem');
  const before = await cuts.textContent();

  await app.field('Wanted finish').selectOption('own');
  await app.type('Highest ridge', '0.001');
  await app.button('Plan for me').click();
  await expect(app.alert).toContainText('lower the tolerance');
  await app.field('Wanted finish').selectOption('0.05');
  await app.button('Plan for me').click();
  await app.button('Stop planning').click();
  await expect(cuts).toHaveText(before);

  await app.button('Plan for me').press('Enter');
  await expect(status).toContainText('Planned for Medium, 0.05 mm', { timeout: 240_000 });
  await app.checked();
  await expect(cuts).not.toHaveText(before);
  await expect(reasons).toHaveCount(0);
  await app.field('Wanted finish').selectOption('0.1');
  await expect(status).toContainText('Planned for Medium, 0.05 mm');
  await app.button('Samples').click();
  await app.button('Back to the job').click();
  await expect(app.button('Back to my cuts')).toBeInViewport();
  await app.button('Why these cuts').click();
  const told = await reasons.allTextContents();
  const program = await app.program();
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(join(outputDir, 'model.stl'), roof());
  const command = 'cut model.stl --auto --scallop 0.05 -o out.nc --report report.json'.split(' ');
  execFileSync(process.execPath, [join(ROOT, 'bin/burin.js'), ...command], { cwd: outputDir, stdio: 'pipe' });
  expect(program).toBe(readFileSync(join(outputDir, 'out.nc'), 'latin1'));
  expect(told).toEqual(JSON.parse(readFileSync(join(outputDir, 'report.json'), 'utf8')).plan.reasons);

  await app.step('Cuts');
  await app.type('Ridge height', '0.1');
  await expect(app.button('Why these cuts')).toHaveCount(0);
  await app.button('Back to my cuts').click();
  await expect(cuts).toHaveText(before);
  await app.checked();
});
