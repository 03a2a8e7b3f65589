// Gives the user the files and the report of the results on screen.

import { byId, dialogById, download, make, makeButton, tell } from './elements.js';
import { ask, messageOf } from './server.js';

/** @import { Bench } from './bench.js' */
/** @import { Start } from './types.js' */

const BEHIND = 'These files are those of the results on screen. Your latest edit is not in them, since it has not '
  + 'been simulated.';

/**
 * @param {Bench} bench
 * @param {Start} start
 */
export function startSaving(bench, start) {
  const dialog = dialogById('save-dialog');
  const message = byId('save-message');
  const paths = Object.values(start.replaceable);
  byId('replaceable').append(...paths.map((path) => make('li', {}, path)));
  byId('replacing').hidden = paths.length === 0;

  // The files come with each result, so that they can be saved even when the server has stopped.
  function offerFiles() {
    const files = { ...bench.result?.files };
    if (bench.pinned && bench.isPinnedSiteSame) {
      files['pinned.json'] = `${JSON.stringify(bench.pinned.plan, null, 2)}\n`;
    }
    const buttons = Object.entries(files).map(([name, text]) => makeButton(`Download ${name}`, () => {
      download(name, text);
    }));
    byId('downloads').replaceChildren(...buttons);
    byId('command').textContent = ['cfisim', ...bench.result?.command ?? []].join(' ');
    const isBehind = bench.lastGood !== bench.work;
    tell(message, isBehind ? BEHIND : '', isBehind);
  }

  byId('save').addEventListener('click', () => {
    offerFiles();
    dialog.showModal();
  });
  bench.on('result', () => {
    if (dialog.open) {
      offerFiles();
    }
  });

  byId('replace').addEventListener('click', async () => {
    try {
      /** @type {{ replaced: string[], version: string }} */
      const { replaced, version } = await ask('replace', { work: bench.work, version: bench.version });
      bench.version = version;
      bench.store();
      tell(message, replaced.length > 0 ? `Saved ${replaced.join(', ')}.` : 'None of these files needed to change.');
    } catch (error) {
      tell(message, messageOf(error), true);
    }
  });

  byId('report').addEventListener('click', async () => {
    tell(byId('status'), 'Making the report…');
    try {
      const { report } = await ask('report', { work: bench.work, pinned: bench.pinned });
      download('report.html', report);
      bench.announce('state');
    } catch (error) {
      tell(byId('status'), `There is no report. ${messageOf(error)}`, true);
    }
  });
}
