// A terminal: a text field, which holds its value, and a marker that a pointer or the arrow keys move.

import { element } from './dom.js';

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEP_PIXELS = 4;
const LONG_STEP_PIXELS = 32;

export class Terminal {
  #label;
  #field;
  #map;
  #marker;
  #decimals = 0;

  constructor(label, field, map) {
    this.#label = label;
    this.#field = field;
    this.#map = map;
    const handle = element('button', { id: `${field.name}-marker`, className: 'terminal' }, element('span', {}, label));
    handle.setAttribute('aria-label', `${label}. Arrow keys move it; Shift takes longer steps.`);
    handle.addEventListener('pointerdown', (event) => this.#drag(handle, event));
    handle.addEventListener('keydown', (event) => this.#step(event));
    this.#marker = new ol.Overlay({ element: handle, positioning: 'center-center', insertFirst: false });
    map.addOverlay(this.#marker);
    field.addEventListener('input', () => this.mark(this.#parsed()));
  }

  /** Keeps as many decimals as tell apart hundredths of a cell. */
  suit(raster) {
    this.#decimals = Math.max(0, Math.ceil(-Math.log10(raster.cell / 100)));
  }

  moveTo(point) {
    this.#field.value = point.map((ordinate) => Number(ordinate.toFixed(this.#decimals))).join(', ');
    this.#field.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /** Moves only the marker, as to where the server placed a point that was typed in lon/lat. */
  mark(point) {
    this.#marker.setPosition(point);
  }

  /** Puts the name on the side away from the other terminal, where no route runs. */
  faceAwayFrom(other) {
    const [here, there] = [this, other].map((terminal) => terminal.#marker.getPosition()?.[1]);
    this.#marker.getElement().classList.toggle('southern', here < there);
  }

  read() {
    const point = this.#parsed();
    if (!point) {
      throw new Error(`${this.#label} is not a point. Give x, y, or place it on the map.`);
    }
    return point;
  }

  #parsed() {
    const point = this.#field.value
      .split(/[,\s]+/)
      .filter(Boolean)
      .map(Number);
    return point.length === 2 && point.every(Number.isFinite) ? point : undefined;
  }

  #drag(handle, down) {
    const [x, y] = this.#marker.getPosition();
    const grip = this.#map.getEventCoordinate(down);
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (event) => {
      const at = this.#map.getEventCoordinate(event);
      this.moveTo([x + at[0] - grip[0], y + at[1] - grip[1]]);
    };
    handle.addEventListener('lostpointercapture', () => (handle.onpointermove = null), { once: true });
  }

  #step(event) {
    if (event.key in ARROWS) {
      event.preventDefault();
      event.stopPropagation();
      const step = this.#map.getView().getResolution() * (event.shiftKey ? LONG_STEP_PIXELS : STEP_PIXELS);
      this.moveTo(this.#marker.getPosition().map((ordinate, axis) => ordinate + step * ARROWS[event.key][axis]));
    }
  }
}
