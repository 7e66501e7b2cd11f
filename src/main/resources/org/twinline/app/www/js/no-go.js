// The no-go areas: drawing them, and the list from which they are removed.

import { byId, element } from './dom.js';
import * as symbols from './symbols.js';

export class NoGoAreas {
  #areas = [];
  #source = new ol.source.Vector();
  #draw = new ol.interaction.Draw({
    type: 'Polygon',
    style: [symbols.noGo, ...ol.style.Style.createEditingStyle().Point],
  });
  #sketch;
  #list;
  #changed;

  constructor(map, list, changed) {
    this.#list = list;
    this.#changed = changed;
    map.addLayer(new ol.layer.Vector({ source: this.#source, zIndex: 1 }));
    map.addInteraction(this.#draw);
    this.#draw.setActive(false);
    this.#draw.on('drawstart', ({ feature }) => (this.#sketch = feature));
    this.#draw.on('drawend', ({ feature }) => this.#set([...this.#areas, feature]));
  }

  rings() {
    return this.#areas.map((area) => area.getGeometry().getCoordinates()[0]);
  }

  clear() {
    this.#set([]);
  }

  setDrawing(drawing) {
    this.#sketch = undefined;
    this.#draw.setActive(drawing);
  }

  addCorner(point) {
    this.#draw.appendCoordinates([point]);
  }

  /** Closes the area being drawn, if it has three corners besides the one that follows the pointer. */
  finish() {
    if (this.#sketch?.getGeometry().getCoordinates()[0].length >= 5) {
      this.#draw.finishDrawing();
    }
  }

  #set(areas) {
    this.#areas = areas;
    this.#source.clear();
    this.#source.addFeatures(areas);
    areas.forEach((area, i) => area.setStyle(symbols.numberedNoGo(i + 1, area.getGeometry())));
    this.#list.replaceChildren(...areas.map((area, i) => this.#item(area, `No-go ${i + 1}`)));
    this.#changed();
  }

  #item(area, name) {
    const onclick = () => {
      this.#set(this.#areas.filter((other) => other !== area));
      byId('solve').focus();
    };
    return element(
      'li',
      {},
      name,
      element('button', { type: 'button', ariaLabel: `Remove ${name}`, onclick }, 'Remove'),
    );
  }
}
