// Gives the user the files and the report of the results on screen.

import { byId, dialogById, download, make, makeButton, tell } from './elements.js';
import { ask, messageOf } from './server.js';

/** @import { Bench } from './bench.js' */
/** @import { Replacement, Start } from './types.js' */

const BEHIND = 'These files are those of the results on screen. Your latest edit is not in them, since it has not '
  + 'been simulated.';

/**
 * @param {Bench} bench
 * @param {Start} start
 */
export function startSaving(bench, start) {
  const dialog = dialogById('save-dialog');
  const message = byId('save-message');
  byId('replacing').hidden = !start.canReplace;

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
    if (start.canReplace) {
      replace(bench, { isTrial: true });
    }
  });
  bench.on('result', () => {
    if (dialog.open) {
      offerFiles();
    }
  });

  byId('replace').addEventListener('click', () => replace(bench, { isTrial: false }));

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

/**
 * Replaces the files that were named on the command line. A trial only shows what that would do.
 * @param {Bench} bench
 * @param {{ isTrial: boolean }} how
 */
async function replace(bench, { isTrial }) {
  const { work } = bench;
  byId('replace').hidden = true;
  byId('replaced').replaceChildren();
  tell(byId('replacement'), '');
  tell(byId('unsaved'), '');
  try {
    /** @type {Replacement} */
    const { replaced, unsaved, siteName, version } = await ask('replace', { work, version: bench.version, isTrial });
    byId('replaced').replaceChildren(...replaced.map((path) => make('li', {}, path)));
    if (unsaved.length > 0) {
      const why = 'A count file, a built-in site or a file that was not named is never written.';
      tell(byId('unsaved'), `Download ${unsaved.join(' and ')} above to save all of your work. ${why}`, true);
    }

    if (replaced.length === 0) {
      tell(byId('replacement'), 'There is nothing to replace.');
    } else if (isTrial) {
      const isOtherSite = siteName !== work.network.name;
      const caution = isOtherSite ? `Your files hold "${siteName}", and this is "${work.network.name}". ` : '';
      tell(byId('replacement'), `${caution}These would be overwritten, and lose their comments:`, isOtherSite);
      byId('replace').hidden = false;
    } else {
      bench.matchFiles(version);
      tell(byId('replacement'), 'Saved:');
    }
  } catch (error) {
    tell(byId('replacement'), messageOf(error), true);
  }
}
