// The map's tools. Each works with a pointer, and with the keyboard at a cross in the map's centre.

import { byId } from '../dom.js';
import { current, edit, update, watch } from '../state.js';
import { moveTerminal } from './terminals.js';

const BY_KEYS = 'Or pan with the arrow keys and press Enter.';

const HINTS = {
  start: `Click where the routes start. ${BY_KEYS}`,
  end: `Click where the routes end. ${BY_KEYS}`,
  shared: `Click where the routes may meet, or cross an existing line. ${BY_KEYS}`,
  area: 'Click each corner, then the first again. Or pan with the arrow keys, press Space at each corner, then Enter. Esc cancels.',
};

export function offerTools(map, area) {
  const buttons = [...document.querySelectorAll('[data-tool]')];
  const target = map.getTargetElement();
  for (const button of buttons) {
    button.onclick = () => update({ tool: button.dataset.tool === current().tool ? undefined : button.dataset.tool });
  }
  watch(
    ({ tool }) => [tool],
    (tool) => {
      buttons.forEach((button) => button.setAttribute('aria-pressed', button.dataset.tool === tool));
      byId('tool-hint').textContent = HINTS[tool] ?? '';
      if (target.classList.toggle('aiming', tool !== undefined)) {
        target.focus();
      }
    },
  );
  map.on('click', ({ coordinate }) => putDown(coordinate));
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && update({ tool: undefined }));
  target.addEventListener('keydown', (event) => {
    if (current().tool && event.target === target && [' ', 'Enter'].includes(event.key)) {
      event.preventDefault();
      const centre = map.getView().getCenter();
      if (current().tool !== 'area') {
        putDown(centre);
      } else if (event.key === ' ') {
        area.addCorner(centre);
      } else {
        area.finish();
      }
    }
  });
}

function putDown(point) {
  const { tool, plan } = current();
  if (tool === undefined || tool === 'area') {
    return;
  }
  update({ tool: undefined });
  if (tool === 'shared') {
    edit({ shared: [...plan.shared, [...point]] });
  } else {
    moveTerminal(tool, point);
  }
}
