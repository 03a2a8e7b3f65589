// A row of tabs that shows one panel at a time. The arrow keys move along it.

import { byId } from './elements.js';

export class Tabs {
  /** The ID of the panel that is shown. */
  shown = '';

  /** Is called when that has changed. */
  onShown = () => {};

  /** @param {HTMLElement} list */
  constructor(list) {
    this.tabs = [...list.querySelectorAll('button')];
    for (const tab of this.tabs) {
      tab.id ||= `${panelOf(tab)}-tab`;
      byId(panelOf(tab)).setAttribute('aria-labelledby', tab.id);
      tab.addEventListener('click', () => this.show(panelOf(tab)));
      tab.addEventListener('keydown', (event) => this.#move(tab, event));
    }
    this.show(panelOf(this.tabs[0]));
  }

  /** @param {string} panel */
  show(panel) {
    this.shown = panel;
    for (const tab of this.tabs) {
      const isShown = panelOf(tab) === panel;
      tab.setAttribute('aria-selected', `${isShown}`);
      tab.tabIndex = isShown ? 0 : -1;
      byId(panelOf(tab)).hidden = !isShown;
    }
    this.onShown();
  }

  /**
   * @param {HTMLButtonElement} from
   * @param {KeyboardEvent} event
   */
  #move(from, event) {
    const tabs = this.tabs.filter((tab) => !tab.hidden);
    const place = tabs.indexOf(from);

    /** @type {Record<string, number>} */
    const places = { ArrowLeft: place - 1, ArrowRight: (place + 1) % tabs.length, Home: 0, End: -1 };
    const next = event.key in places ? tabs.at(places[event.key]) : undefined;
    if (next) {
      event.preventDefault();
      this.show(panelOf(next));
      next.focus();
    }
  }
}

/** @type {(tab: Element) => string} */
const panelOf = (tab) => tab.getAttribute('aria-controls') ?? '';
