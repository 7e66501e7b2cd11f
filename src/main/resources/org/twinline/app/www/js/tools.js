// The map's tools. Each works with a pointer, and with the keyboard at a cross in the map's centre.

import { byId } from './dom.js';

const HINTS = {
  start: 'Click where the routes start. Or pan with the arrow keys and press Enter.',
  end: 'Click where the routes end. Or pan with the arrow keys and press Enter.',
  area: 'Click each corner, then the first again. Or pan with the arrow keys, press Space at each corner, then Enter. Esc cancels.',
};

export class Tools {
  #buttons = [...document.querySelectorAll('[data-tool]')];
  #chosen;
  #map;
  #terminals;
  #areas;

  constructor(map, terminals, areas) {
    this.#map = map;
    this.#terminals = terminals;
    this.#areas = areas;
    for (const button of this.#buttons) {
      button.onclick = () => this.choose(button.dataset.tool === this.#chosen ? undefined : button.dataset.tool);
    }
    map.on('click', ({ coordinate }) => this.#place(coordinate));
    map.getTargetElement().addEventListener('keydown', (event) => this.#press(event));
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && this.choose(undefined));
  }

  choose(tool) {
    this.#chosen = tool;
    this.#buttons.forEach((button) => button.setAttribute('aria-pressed', button.dataset.tool === tool));
    this.#areas.setDrawing(tool === 'area');
    byId('tool-hint').textContent = HINTS[tool] ?? '';
    if (this.#map.getTargetElement().classList.toggle('aiming', tool !== undefined)) {
      this.#map.getTargetElement().focus();
    }
  }

  #place(point) {
    if (this.#chosen in this.#terminals) {
      this.#terminals[this.#chosen].moveTo(point);
      this.choose(undefined);
    }
  }

  #press(event) {
    if (!this.#chosen || event.target !== event.currentTarget || ![' ', 'Enter'].includes(event.key)) {
      return;
    }
    event.preventDefault();
    const centre = this.#map.getView().getCenter();
    if (this.#chosen !== 'area') {
      this.#place(centre);
    } else if (event.key === ' ') {
      this.#areas.addCorner(centre);
    } else {
      this.#areas.finish();
    }
  }
}
