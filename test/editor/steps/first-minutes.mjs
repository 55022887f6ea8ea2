import assert from 'node:assert/strict';
import { test } from 'node:test';

export const files = { 'typed.rev': '' };

export function steps({
  page,
  visit,
  diagram,
  results,
  palette,
  pick,
  openFile,
  openQuickFix,
  goTo,
  line,
  text,
  until,
  shoot,
}) {
  const type = (keys) => page.keyboard.type(keys, { delay: 40 });

  test('the walkthrough works by its own buttons', async () => {
    await visit([]);
    await page.locator('.explorer-item', { hasText: 'adder.rev' }).waitFor({ timeout: 120_000 });
    await palette('View: Toggle Primary Side Bar Visibility');
    await palette('Welcome: Open Walkthrough');
    await pick('Get Started with Involute');
    const walk = async (id, button, done) => {
      const step = page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
      await step.locator('h3').click();
      assert.equal(await step.locator('.codicon.complete').count(), 0);
      await step.locator('.monaco-button', { hasText: button }).click();
      await done.waitFor();
      await step.locator('.codicon.complete').waitFor();
    };
    // The second step comes first, with nothing open.
    await walk('synthesize', 'Synthesize', results.locator('#title', { hasText: 'Synthesized p3_17' }));
    await walk('write', 'New Circuit', page.locator('.tab.active', { hasText: 'first-2.rev' }));
    await walk('diagram', 'Show Diagram', diagram.locator('#canvas .item').first());
    await walk('prove', 'Open the Adder', diagram.locator('#claim', { hasText: 'full_add: proved' }));
    await shoot('walkthrough');
    await palette('View: Close Editor');
    await palette('View: Join All Editor Groups');
    await page.locator('.tab', { hasText: 'Diagram' }).click({ button: 'middle' });
    await page.keyboard.press('Control+j');
  });

  test('Enter ends a line while completion is open', async () => {
    await openFile('typed.rev');
    await goTo(1, 1);
    await type('circuit t(a, b, c, both) {\nc ^= a & b');
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row.focused').waitFor();
    await type('\nb ^= a\n');
    await until(async () => /^ +c \^= a & b\n +b \^= a$/m.test(await text()));
  });

  test('a mistake gets one error, and its fix', async () => {
    await type('both = a & b');
    await page.locator('.statusbar-item[id="status.problems"] [aria-label^="Errors: 1"]').waitFor();
    await goTo(4, 10);
    await openQuickFix("Change to 'both ^= a & b'");
    await page.keyboard.press('Enter');
    await line(/both\s\^=\sa\s&\sb/).waitFor();
  });

  test('a buffer without a name works by its text, and commands that cannot apply are hidden', async () => {
    await palette('File: New Untitled Text File');
    await page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
    await goTo(1, 1);
    await type('.i 2\n.o 1\n11 1\n.e\n');
    await page.locator('.codelens-decoration', { hasText: 'Synthesize' }).waitFor();
    await page.keyboard.press('F1');
    await type('Involute: ');
    const listed = () => page.locator('.quick-input-list .monaco-list-row').allInnerTexts();
    await until(async () => (await listed()).some((row) => row.includes('Embed')));
    assert.ok(!(await listed()).some((row) => /Optimize|Show Diagram/.test(row)));
    await page.keyboard.press('Escape');
  });

  test("the extension's page shows a drawing, and its links lead to the manual", async () => {
    await palette('Extensions: Show Installed Extensions');
    await page.locator('.extension-list-item', { hasText: 'Involute' }).first().click();
    const readme = page
      .frameLocator('iframe.webview.ready:not([src*="involute.involute"])')
      .last()
      .frameLocator('#active-frame');
    await readme.locator('code', { hasText: '─⊕─' }).first().waitFor();
    assert.equal(await readme.locator('img').count(), 0);
    await shoot('extension page');
    await readme.getByRole('link', { name: 'Cost models' }).first().click();
    await until(() =>
      readme
        .locator('h1', { hasText: 'Cost models' })
        .evaluate((title) => title.getBoundingClientRect().top < innerHeight),
    );
    await palette('View: Close Editor');
    await palette('View: Toggle Primary Side Bar Visibility');
  });
}
