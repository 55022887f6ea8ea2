import assert from 'node:assert/strict';
import { test } from 'node:test';

export const files = {
  'drawn.rev': `function full(a, b, c) -> (sum, carry) {
  sum = a ^ b ^ c
  carry = a + b + c >= 2
}
circuit adder(a, b, c, z = 0) -> (_, _, sum, carry) implements full {
}
`,
  'keyed.real': '.variables a b c\n.begin\nt1 c\n.end\n',
};

export function steps({ page, diagram, openFile, goTo, text, until, shoot }) {
  const middle = async (selector) => {
    const { x, y, width, height } = await diagram.locator(selector).first().boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const wire = async (line) => (await middle(`[data-input="${line}"]`)).y;
  const column = async (gate) => (await middle(`[data-gate="${gate}"]`)).x;
  const drag = async (from, to) => {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 4 });
    await page.mouse.up();
  };
  /** VS Code polls the page around a webview for the focus. During the action, that page denies having it. */
  const unnoticed = async (action) => {
    await diagram.owner().evaluate(() => void (document.hasFocus = () => false));
    await action().finally(() => diagram.owner().evaluate(() => delete document.hasFocus));
  };
  /** Waits for the gates in the text, and for the diagram to have them. */
  const becomes = async (body, ...gates) => {
    await until(
      async () =>
        body
          .exec(await text())?.[1]
          .trim()
          .split(/\n */)
          .join('; ') === gates.join('; '),
    );
    await diagram.locator('#scroller[aria-busy="false"]').waitFor();
  };

  test('a full adder is built with the mouse alone', async () => {
    const has = (...gates) => becomes(/implements full \{\n([^}]*)/, ...gates);
    const append = async (stencil, line) => {
      const end = await diagram.locator('[data-output="0"]').boundingBox();
      await drag(await middle(`[data-stencil="${stencil}"]`), { x: end.x - 5, y: await wire(line) });
    };
    const click = async (gate, line) => page.mouse.click(await column(gate), await wire(line));
    await openFile('drawn.rev');
    await diagram.locator('#claim', { hasText: 'refuted' }).waitFor();
    // The new gate stays selected, however late VS Code learns that the diagram has the focus.
    await unnoticed(async () => {
      await append('NOT', 3);
      await has('z ^= 1');
      await page.waitForTimeout(500);
      await diagram.locator('.item.selected[data-gate="0"]').waitFor();
    });
    await click(0, 0);
    await has('z ^= a');
    await click(0, 1);
    await has('z ^= a & b');
    await click(0, 1);
    await has('z ^= a & !b');
    await click(0, 1);
    await has('z ^= a & b');
    await append('Toffoli', 3);
    await has('z ^= a & b', 'z ^= b & c');
    await append('CNOT', 1);
    await has('z ^= a & b', 'z ^= b & c', 'b ^= a');
    await drag(
      { x: await column(2), y: await wire(1) },
      { x: ((await column(0)) + (await column(1))) / 2 + 4, y: await wire(1) },
    );
    await has('z ^= a & b', 'b ^= a', 'z ^= b & c');
    await append('Swap', 1);
    await has('z ^= a & b', 'b ^= a', 'z ^= b & c', 'swap(a, b)');
    await shoot('editing');
    await diagram.locator('#delete').click();
    await has('z ^= a & b', 'b ^= a', 'z ^= b & c');
    await append('CNOT', 2);
    await diagram.locator('#claim', { hasText: 'implements full: proved' }).waitFor();
  });

  test('gates are edited by keyboard, one undo step each, in the format of the file', async () => {
    const has = (...gates) => becomes(/\.begin\n([^.]*)/, ...gates);
    await openFile('keyed.real');
    await diagram.locator('#name', { hasText: 'keyed' }).waitFor();
    await diagram.locator('[data-gate="0"]').click();
    await diagram.locator('.socket').first().waitFor();
    await page.keyboard.press('Escape');
    for (const key of ['End', '2', 'ArrowUp', 'n', 'ArrowUp', 'c', 'Shift+ArrowLeft']) await page.keyboard.press(key);
    await has('t3 a -b c', 't1 c');
    for (const key of ['Control+z', 'Control+z', 'Control+y']) await page.keyboard.press(key);
    await has('t1 c', 't3 a -b c');
    await goTo(1, 1);
    await page.keyboard.press('Control+z');
    await has('t1 c', 't2 -b c');
  });

  test('a gate of a call leads to its source', async () => {
    await openFile('adder.rev');
    await page.locator('.view-line', { hasText: 'add<4>' }).click();
    await diagram.locator('#name', { hasText: 'add4' }).waitFor();
    await diagram.locator('#scroller').press('End');
    await page.keyboard.press('Delete');
    await diagram.locator('#status', { hasText: 'Change it in the text' }).waitFor();
    // What is in view shifts as lenses arrive and the source is shown. An edit anywhere would mark the tab.
    assert.match(await text(), /\{\n {2}add<4>\(cin, a, b, cout\)\n\}/);
    const unsaved = (hasText) => page.locator('.tab.dirty', { hasText }).count();
    assert.deepEqual([await unsaved('keyed.real'), await unsaved('adder.rev')], [1, 0]);
  });
}
