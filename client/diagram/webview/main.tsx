import { type VNode, render } from 'preact';
import { useRef } from 'preact/hooks';
import { ONLY_FUNCTIONS } from '../../../server/src/lsp/protocol/diagram';
import { Button, classes, useSize } from '../../webview/controls';
import { connect } from '../../webview/host';
import type { FromDiagram, ToDiagram } from '../messages';
import { Camera } from './camera';
import { Matches } from './details/matches';
import { Costs, Registers, TruthTable } from './details/tables';
import './diagram.css';
import { GateEditor } from './editor';
import './gates.css';
import { Palette } from './palette';
import { Stage } from './stage/stage';
import { Tooltip } from './stage/tooltip';
import { STATUS_HEIGHT, Status } from './status';
import { type Saved, Store } from './store';
import { Title, Toolbar } from './toolbar';
import type { Workspace } from './workspace';

/** The share of the height that a tall circuit leaves to the details. From `WIDE` on, they stand beside it instead. */
const DETAILS_SHARE = 0.3;
/** In a low panel, the circuit comes first. */
const STAGE_HEIGHT = 380;
const DETAILS_PEEK = 28;
const WIDE = 1000;
const SIDE_WIDTH = 320;
const TALL_ROWS = 14;

const host = connect<FromDiagram, Saved>();
const store = new Store(host, redraw);
const [camera, editor] = [new Camera(), new GateEditor(store)];

function Circuit({ space }: { space: Workspace }): VNode {
  const main = useRef<HTMLElement>(null);
  const { width, height } = useSize(main);
  const { details } = store.switches;
  const beside = details && width >= WIDE && space.layout.rows.list.length >= TALL_ROWS;
  const spare = store.previewed ? Infinity : Math.max(DETAILS_PEEK, height - STAGE_HEIGHT);
  const room = Math.floor(height - (details && !beside ? Math.min(spare, DETAILS_SHARE * height) : 0)) - STATUS_HEIGHT;
  return (
    <main ref={main} class={classes({ beside, stale: store.notice })}>
      <div id="stage">
        {width > 0 && <Stage space={space} width={width - (beside ? SIDE_WIDTH : 0)} height={Math.max(130, room)} />}
        <Status space={space} />
      </div>
      {details && (
        <aside style={beside ? { width: `${SIDE_WIDTH}px` } : undefined}>
          <Matches space={space} />
          <Registers space={space} />
          <Costs space={space} />
          <TruthTable space={space} />
        </aside>
      )}
      <Tooltip space={space} />
    </main>
  );
}

function Page(): VNode {
  const { drawing, layout, notice } = store;
  const space = drawing && layout && { store, camera, editor, drawing, layout };
  return (
    <>
      {space && (
        <header>
          <Title space={space} />
          <Toolbar space={space} />
          <Palette space={space} />
        </header>
      )}
      {notice !== undefined && (
        <p id="notice" role="status">
          {notice}{' '}
          {notice === ONLY_FUNCTIONS && (
            <Button primary onClick={() => host.postMessage({ type: 'synthesize' })}>
              Synthesize
            </Button>
          )}
        </p>
      )}
      {space && <Circuit space={space} />}
    </>
  );
}

let isScheduled = false;

function redraw(): void {
  if (isScheduled) return;
  isScheduled = true;
  queueMicrotask(() => {
    isScheduled = false;
    render(<Page />, document.getElementById('diagram') as HTMLElement);
  });
}

function receive(message: ToDiagram): void {
  switch (message.type) {
    case 'circuit':
      store.load(message.target, message.data, message.fresh);
      return editor.drawn(message.version, message.fresh);
    case 'findings':
      return store.find(message.findings);
    case 'notice':
      editor.settle(false);
      return store.interrupt(message.text, message.fresh);
    case 'refused':
      editor.settle(false);
      return store.say(message.text);
    case 'witness':
      return store.showWitness(message.witness);
    case 'cursor': {
      // VS Code learns of the focus up to 250 ms late, so the cursor may still be sent to a user who is working here.
      if (document.hasFocus() && store.gate !== undefined) return;
      const { gates } = message;
      const { gate = -1 } = store;
      if (gates && gates.first <= gate && gate < gates.first + gates.count) return;
      store.row = undefined;
      return store.select(gates?.first);
    }
  }
}

window.addEventListener('message', ({ data }: MessageEvent<ToDiagram>) => receive(data));
window.addEventListener('focus', () => {
  if (document.activeElement === document.body) document.getElementById('scroller')?.focus({ preventScroll: true });
});
// A canvas does not follow the theme by itself.
new MutationObserver(redraw).observe(document.body, { attributes: true });
host.postMessage({ type: 'ready' });
