// What the latest job found, with a button to go on from each site and plan that it made.

import { byId, download, fromReport, make, makeButton } from './elements.js';
import { keep, recall } from './storage.js';

/** @import { Bench } from './bench.js' */
/** @import { JobKind } from './job-dialog.js' */
/** @import { Tabs } from './tabs.js' */
/** @import { Answer, JobChoice } from './types.js' */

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

export class AnswerView {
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
      this.#draw(kept);
    }
  }

  /**
   * @param {JobKind} kind
   * @param {Answer} answer
   */
  show(kind, answer) {
    // A report is large, and kept for long it would take the room that the work needs.
    keep(this.key, { ...answer, report: '' });
    this.#draw(answer);
    if (kind === 'optimize') {
      this.#use(answer.choices[0]);
    } else {
      this.tabs.show('answer-view');
      byId('answer-tab').focus();
    }
  }

  /** @param {Answer} answer */
  #draw({ markup, choices, report }) {
    const buttons = choices.map((choice) => {
      const isPreferred = choice.isRecommended && choices.length > 1;
      return makeButton(`Use ${nameOf(choice)}${isPreferred ? ' (recommended)' : ''}`, () => this.#use(choice));
    });
    if (report) {
      buttons.push(makeButton('Download its report', () => download('report.html', report)));
    }
    byId('answer-view').replaceChildren(make('p', { class: 'buttons' }, ...buttons), ...fromReport(markup));
    byId('answer-tab').hidden = false;
  }

  /** @param {JobChoice} choice */
  #use(choice) {
    const { bench } = this;
    const pinning = bench.pinned ? '' : ' What you had before is pinned.';
    const hasSameDemand = JSON.stringify(choice.work.demand) === JSON.stringify(bench.work.demand);
    const volumes = hasSameDemand ? '' : ' The volumes are again those that it was made for.';
    bench.pinned ??= bench.lastGood;
    bench.replace(choice.work, `Now editing ${nameOf(choice)}, which the Answer tab describes.${volumes}${pinning}`);
  }
}
