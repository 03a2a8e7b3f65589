// What the latest job found, with a button to go on from each site and plan that it made.

import { byId, download, fromReport, make, makeButton, tell } from './elements.js';
import { keep, recall } from './storage.js';

/** @import { Bench } from './bench.js' */
/** @import { JobKind } from './job-dialog.js' */
/** @import { Tabs } from './tabs.js' */
/** @import { Answer, JobChoice, Work } from './types.js' */

/** For the names that the command line gives layouts. Any other is a timing method's. @type {Record<string, string>} */
const LAYOUTS = {
  after: 'the new lengths',
  today: "today's signal",
  retimed: 'the retimed signal',
  'north-south': 'the north-south CFI',
  'east-west': 'the east-west CFI',
  full: 'the full CFI',
};

/** @type {(choice: JobChoice) => string} */
const nameOf = ({ name }) => LAYOUTS[name] ?? `the ${name} plan`;

/** @type {(work: Work) => string} */
const inputsOf = ({ network, demand }) => JSON.stringify([network, demand]);

export class AnswerView {
  /** The work that the job started from, and all that it made. @type {Work[]} */
  #covered = [];

  #caution = make('p', { class: 'messages' });

  /**
   * @param {Bench} bench
   * @param {Tabs} tabs
   */
  constructor(bench, tabs) {
    this.bench = bench;
    this.tabs = tabs;
    this.key = `${bench.key}/answer`;
    const kept = recall(this.key);
    if (kept) {
      this.#draw(kept, kept.madeFor);
    }
    bench.on('work', () => this.#sayWhatItIsFor());
  }

  /**
   * @param {JobKind} kind
   * @param {Answer} answer
   */
  show(kind, answer) {
    // A report is large, and kept for long it would take the room that the work needs.
    const madeFor = this.bench.work;
    keep(this.key, { ...answer, report: '', madeFor }, { isShared: true });
    this.#draw(answer, madeFor);
    if (kind === 'optimize') {
      this.#use(answer.choices[0]);
    } else {
      this.tabs.show('answer-view');
      byId('answer-tab').focus();
    }
  }

  /**
   * @param {Answer} answer
   * @param {Work} madeFor
   */
  #draw({ markup, choices, report }, madeFor) {
    this.#covered = [madeFor, ...choices.map(({ work }) => work)];
    const buttons = choices.map((choice) => {
      const isPreferred = choice.isRecommended && choices.length > 1;
      return makeButton(`Use ${nameOf(choice)}${isPreferred ? ' (recommended)' : ''}`, () => this.#use(choice));
    });
    if (report) {
      buttons.push(makeButton('Download its report', () => download('report.html', report)));
    }
    const actions = make('p', { class: 'buttons' }, ...buttons);
    byId('answer-view').replaceChildren(this.#caution, actions, ...fromReport(markup));
    byId('answer-tab').hidden = false;
    this.#sayWhatItIsFor();
  }

  /** Whether the site or the volumes have been edited since the answer was made. */
  get #isOutOfDate() {
    const inputs = inputsOf(this.bench.work);
    return this.#covered.length > 0 && this.#covered.every((work) => inputsOf(work) !== inputs);
  }

  #sayWhatItIsFor() {
    const caution = `This answer is for "${this.#covered[0]?.network.name}" as it was before your later edits. `
      + 'Using any of it goes back to that site and those volumes.';
    tell(this.#caution, this.#isOutOfDate ? caution : '', this.#isOutOfDate);
  }

  /** @param {JobChoice} choice */
  #use(choice) {
    const { bench } = this;
    const pinning = bench.pinned ? '' : ' What you had before is pinned.';
    const goingBack = this.#isOutOfDate ? ' The site and volumes are again those that it was made for.' : '';
    const { replications, seed } = bench.work;
    bench.pinned ??= bench.lastGood;
    const notice = `Now editing ${nameOf(choice)}, which the Answer tab describes.${goingBack}${pinning}`;
    bench.replace({ ...choice.work, replications, seed }, notice);
  }
}
