import { extrusion } from '../test/shapes.ts';
import { expect, stlOf, test } from './app.ts';

/** 30 by 20: a trough of radius 5 along Y, between two level shoulders. */
const TROUGH = stlOf(
  extrusion(
    [
      [0, 8],
      ...Array.from({ length: 25 }, (_, i) => {
        const angle = ((i - 12) / 12) * 1.05;
        return [15 + 5 * Math.sin(angle), 8 + 5 * (Math.cos(1.05) - Math.cos(angle))];
      }),
      [30, 8],
    ],
    0,
    20,
  ),
);

test('the cutters that a user lists are advised on, applied and remembered', async ({ app, page }) => {
  await app.drop('trough.stl', TROUGH);
  await app.checked();
  await app.step('Stock and machine');
  await app.unfold('My cutters');
  await app.button('Add a cutter').click();
  const list = page.getByRole('list', { name: 'My cutters' });
  const diameter = list.getByLabel('Diameter');
  await diameter.fill('0');
  await diameter.press('Enter');
  await expect(app.alert).toContainText('Diameter must be');
  await diameter.fill('9');
  await diameter.press('Enter');
  await app.button('Remove the 1 mm ball').click();
  await app.checked();

  await app.step('Cuts');
  await app.unfold('Advice');
  await app.button('Find the largest cutter that fits').click();
  const cutter = page.getByRole('group', { name: 'Advice on the cutter' });
  await expect(cutter).toContainText('The largest cutter that reaches everything is the 9 mm ball.');
  await app.button('Use this cutter').click();
  await expect(page.getByRole('list', { name: 'Cuts, in order' })).toContainText('9 mm ball');
  await app.checked();
  const where = cutter.getByRole('button', { name: /that the 20 mm ball misses/ });
  await where.click();
  await expect(cutter).toContainText('where it does not fit');
  const marked = await app.drawn();
  await where.click();
  await expect.poll(async () => (await app.picture()).digest).not.toBe(marked.digest);

  await app.button('Find the best direction').click();
  const direction = page.getByRole('group', { name: 'Advice on the direction' });
  await expect(direction).toContainText('The path is shortest at 0°.');
  const chart = direction.locator('.u-over');
  const { width, height } = await chart.boundingBox();
  await chart.click({ position: { x: (width * 53) / 181, y: height / 2 } });
  await expect(app.field('Angle')).toHaveValue('45');
  await expect(direction).toContainText(/45° About .* step about .* mm, step-over about .* mm/);
  await app.button('Use 0°').click();
  await expect(app.field('Angle')).toHaveValue('0');
  await app.type('Ridge height', '0.1');
  await expect(direction).toContainText('The job has changed');

  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.drop('trough.stl', TROUGH);
  await app.step('Stock and machine');
  await app.unfold('My cutters');
  await app.button('Back to usual sizes').click();
  await app.button('Keep it').click();
  await expect(list).toContainText('9 mm ball');
  await expect(app.button('Remove the 1 mm ball')).toHaveCount(0);
  await app.button('Back to usual sizes').click();
  await app.button('Forget my list').click();
  await expect(list).not.toContainText('9 mm ball');
  await app.button('Start my own list').click();
  await expect(list.getByRole('listitem')).toHaveCount(1);
});
