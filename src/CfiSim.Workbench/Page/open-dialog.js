// Opens a built-in site, or files that are picked or dropped on the page.

import { byId, dialogById, fillMenu, inputById, selectById, tell } from './elements.js';
import { ask, messageOf, Refusal } from './server.js';

/** @import { Bench } from './bench.js' */
/** @import { CountMenus, DropReply, Start, Work } from './types.js' */

/** @typedef {{ name: string, content: string }} EncodedFile Its bytes are in Base64. */

const MEGABYTE = 2 ** 20;

export class OpenDialog {
  #dialog = dialogById('open-dialog');
  #message = byId('open-message');
  #stop = new AbortController();

  /** Those from which the user is choosing. @type {EncodedFile[]} */
  #files = [];

  /** The work as it would be with that choice. @type {Work | null} */
  #chosen = null;

  /**
   * @param {Bench} bench
   * @param {Start} start
   */
  constructor(bench, start) {
    this.bench = bench;
    this.mostMegabytes = start.droppedMegabytes;
    const titles = Object.entries(start.sampleTitles);
    fillMenu(selectById('sample'), titles.map(([value, title]) => ({ value, label: `${title} (${value})` })));

    byId('open').addEventListener('click', () => this.#show());
    byId('open-sample').addEventListener('click', () => this.#attempt((signal) => this.#openSample(signal)));
    byId('files').addEventListener('change', () => this.#openFiles([...inputById('files').files ?? []]));
    byId('use-count').addEventListener('click', () => this.#useChosen());
    byId('count-choice').addEventListener('change', (event) => {
      if (event.target === byId('intersection')) {
        selectById('day').value = '';
      }
      this.#attempt((signal) => this.#readChoice(signal));
    });
    this.#dialog.addEventListener('close', () => {
      if (!this.#dialog.open) {
        this.#stop.abort();
        this.#files = [];
      }
    });

    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      const files = [...event.dataTransfer?.files ?? []];
      if (files.length > 0) {
        event.preventDefault();
        if (!document.querySelector('dialog[open]:not(#open-dialog)')) {
          this.#openFiles(files);
        }
      }
    });
  }

  #show() {
    this.#showMenus(null);
    tell(this.#message, '');
    inputById('files').value = '';
    this.#dialog.showModal();
  }

  /** @param {(signal: AbortSignal) => Promise<void>} action It cancels the one before. */
  async #attempt(action) {
    this.#stop.abort();
    this.#stop = new AbortController();
    this.#chosen = null;
    tell(this.#message, 'Reading…');
    try {
      await action(this.#stop.signal);
    } catch (error) {
      if (messageOf(error)) {
        tell(this.#message, messageOf(error), true);
      }
    }
  }

  /** @param {AbortSignal} signal */
  async #openSample(signal) {
    const { work } = await ask('sample', { name: selectById('sample').value }, signal);
    this.bench.replace(work, 'The built-in site is open. Undo goes back.');
    this.#dialog.close();
  }

  /** @param {File[]} files */
  #openFiles(files) {
    this.#show();
    for (const menu of ['intersection', 'day', 'period']) {
      selectById(menu).value = '';
    }
    this.#attempt(async (signal) => {
      if (files.reduce((sum, file) => sum + file.size, 0) > this.mostMegabytes * MEGABYTE) {
        throw Refusal.of(`The page takes up to ${this.mostMegabytes} MB. Name a larger file after cfisim serve.`);
      }
      const encoded = await Promise.all(files.map(encode));
      signal.throwIfAborted();
      this.#files = encoded;
      await this.#readChoice(signal);
      byId('count-choice').querySelector(':scope > :not([hidden])')?.querySelector('select')?.focus();
    });
  }

  /** @param {AbortSignal} signal */
  async #readChoice(signal) {
    const period = selectById('period').value;
    const hasTimes = period === 'times';
    const choice = {
      intersection: selectById('intersection').value || null,
      day: selectById('day').value || null,
      peak: hasTimes ? null : period || null,
      from: (hasTimes && inputById('from').value) || null,
      to: (hasTimes && inputById('to').value) || null,
      volumesOnly: inputById('volumes-only').checked,
    };

    /** @type {DropReply} */
    const reply = await ask('drop', { work: this.bench.work, files: this.#files, choice }, signal);
    this.#chosen = reply.work;
    if (reply.menus) {
      this.#showMenus(reply.menus);
      tell(this.#message, reply.problem ?? reply.work?.demand.source ?? '', reply.problem !== null);
    } else {
      this.#useChosen();
    }
  }

  #useChosen() {
    if (this.#chosen) {
      this.bench.replace(this.#chosen, `Opened ${this.#files.map(({ name }) => name).join(', ')}.`);
      this.#dialog.close();
    }
  }

  /** @param {CountMenus | null} menus */
  #showMenus(menus) {
    byId('open-sources').hidden = menus !== null;
    byId('count-choice').hidden = menus === null;
    byId('use-count').hidden = menus === null;
    if (menus) {
      const days = menus.days.map((day) => ({ value: day, label: day }));
      fillMenu(selectById('intersection'), menus.intersections);
      fillMenu(selectById('day'), [{ value: '', label: 'The busiest day' }, ...days]);
      showRow('intersection', menus.intersections.length > 0);
      showRow('day', days.length > 1);
      showRow('period', menus.hasTimes);
      showRow('from', selectById('period').value === 'times');
      showRow('volumes-only', menus.isSynchro);
    }
  }
}

/**
 * @param {string} id Of a control in the row.
 * @param {boolean} isShown
 */
function showRow(id, isShown) {
  /** @type {HTMLElement} */ (byId(id).closest('p')).hidden = !isShown;
}

/**
 * @param {File} file
 * @returns {Promise<EncodedFile>}
 */
function encode(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).split(',')[1] ?? '' });
    reader.onerror = () => reject(Refusal.of(`${file.name} cannot be read. If it is a folder, open the files in it.`));
    reader.readAsDataURL(file);
  });
}
