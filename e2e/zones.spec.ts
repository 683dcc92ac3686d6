import { extrusion } from '../test/shapes.ts';
import { expect, stlOf, test } from './app.ts';

/** Two terraces, joined by a slope that curves up and then over. */
const TERRACES = stlOf(
  extrusion(
    [
      [0, 2],
      ...Array.from({ length: 17 }, (_, i) => [14 + i / 2, 3 - Math.cos((Math.PI * i) / 16)]),
      [36, 4],
    ],
    0,
    24,
  ),
);

test('the maps show their shares, and lead to a job with two cutters', async ({ app, page }) => {
  await app.drop('terraces.stl', TERRACES);
  await app.checked();
  await app.button('Map').click();
  const legend = page.getByRole('list', { name: 'Map legend' });
  await expect(legend).toContainText(/Convex \d+%Flat \d+%Saddle 0%Concave \d+%/);
  await expect(app.button('Try a bull-nose and a ball')).toBeVisible();
  const shapes = await app.drawn();
  await app.field('Map').selectOption('flat-ball');
  await expect(app.field('Five-axis machine')).toBeVisible();

  await app.field('Map').selectOption('bull-ball');
  await expect(legend).toContainText(/Bull-nose [78]\d%Ball [12]\d%/);
  expect((await app.drawn()).digest).not.toBe(shapes.digest);
  await app.type('Bull-nose', '-1');
  await expect(app.alert).toContainText('The diameter must be');
  await app.type('Bull-nose', '3');

  await app.button('Try a bull-nose and a ball').click();
  const gain = page.getByRole('status', { name: 'What two cutters gain' });
  await expect(gain.getByRole('row', { name: /^Two cutters/ })).toContainText('min');
  await gain.getByRole('button', { name: /^Make/ }).click();
  await expect(page.getByRole('tabpanel')).toContainText('Raster finishing of the remainder');
  await app.checked();
  await app.unfold('More settings');
  await expect(app.field('Zone')).toHaveValue('shallow');
  await expect(app.field('Steep from')).not.toHaveValue('');
  expect(await app.program()).toMatch(/finishing of shallow parts/i);
});
