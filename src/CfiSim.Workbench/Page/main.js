// Starts the workbench. bench.js holds the work, and each other module edits or shows a part of it.

import { AnswerView } from './answer-view.js';
import { Bench } from './bench.js';
import { byId, tell } from './elements.js';
import { startHeadlines } from './headlines.js';
import { JobDialog } from './job-dialog.js';
import { LegsEditor } from './legs-editor.js';
import { MapView } from './map-view.js';
import { OpenDialog } from './open-dialog.js';
import { startSaving } from './save-dialog.js';
import { ask, messageOf } from './server.js';
import { startSiteEditor } from './site-editor.js';
import { startStatus } from './status.js';
import { Tabs } from './tabs.js';
import { startTimingEditor } from './timing-editor.js';
import { startViews } from './views.js';
import { startVolumeEditor } from './volume-editor.js';

/** @param {Bench} bench */
function startUndo(bench) {
  byId('undo').addEventListener('click', () => bench.undo());
  byId('redo').addEventListener('click', () => bench.redo());
  addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y');
    if (isShortcut && !document.querySelector('dialog[open]')) {
      event.preventDefault();
      if (key === 'y' || event.shiftKey) {
        bench.redo();
      } else {
        bench.undo();
      }
    }
  });

  // A button that was really disabled would drop the keyboard's place.
  bench.on('work', () => {
    byId('undo').setAttribute('aria-disabled', `${bench.history.past.length === 0}`);
    byId('redo').setAttribute('aria-disabled', `${bench.history.future.length === 0}`);
  });
}

/** @param {import('./types.js').Start} start */
function startPage(start) {
  const bench = new Bench(start);
  const editorTabs = new Tabs(byId('editor-tabs'));
  const viewTabs = new Tabs(byId('view-tabs'));

  const legs = new LegsEditor(bench);
  startVolumeEditor(bench);
  startTimingEditor(bench);
  startSiteEditor(bench);

  const map = new MapView((side) => {
    editorTabs.show('legs-editor');
    legs.choose(side);
  });
  legs.onChosen = () => map.outline(editorTabs.shown === 'legs-editor' ? legs.side : null);
  editorTabs.onShown = () => {
    legs.onChosen();
    bench.announce('state');
  };
  legs.onChosen();

  startHeadlines(bench);
  startViews(bench, viewTabs, map);
  startStatus(bench);
  startUndo(bench);
  startSaving(bench, start);
  new OpenDialog(bench, start);
  const answers = new AnswerView(bench, viewTabs);
  new JobDialog(bench, (kind, answer) => answers.show(kind, answer));

  bench.on('work', () => {
    byId('site-name').textContent = bench.work.network.name;
    document.title = `${bench.work.network.name} – CfiSim workbench`;
  });
  bench.refresh();
}

try {
  startPage(await ask('start', {}));
} catch (error) {
  tell(byId('status'), messageOf(error), true);
}
