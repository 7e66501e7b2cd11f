// The list of the plan's areas, points and files, in which they are typed over and removed.

import { byId, element } from '../dom.js';
import { plain } from '../figures.js';
import { parsePoint, pointText } from '../plan/plan.js';
import { place } from '../raster/ground.js';
import { current, edit, watch } from '../state.js';

export function showItems() {
  watch(
    ({ plan }) => [plan.areas, plan.shared, plan.barriers, plan.existing, plan.crossings],
    (areas, shared, barriers, existing, crossings) => {
      const focused = byId('items').contains(document.activeElement) && document.activeElement.ariaLabel;
      byId('items').replaceChildren(
        ...areas.map((ring, i) =>
          item('areas', i, `No-go ${i + 1}`, {
            points: ring.slice(0, -1),
            advice: 'Give three or more corners, as x, y; x, y; x, y.',
            make: (points) => points.length > 2 && [...points, points[0]],
          }),
        ),
        ...shared.map((point, i) =>
          item('shared', i, `Shared ${i + 1}`, {
            points: [point],
            advice: 'Give a point, as x, y.',
            make: (points) => points.length === 1 && points[0],
          }),
        ),
        ...fileItems('barriers', 'Barriers', barriers),
        ...fileItems('existing', 'Existing lines', existing),
        ...fileItems('crossings', 'Crossings', crossings),
      );
      [...byId('items').querySelectorAll('input')].find((field) => field.ariaLabel === focused)?.focus();
    },
  );
}

const fileItems = (key, label, files) =>
  files.flatMap(({ name, warnings = [] }, i) => [
    item(key, i, `${label}: ${name}`),
    ...warnings.map((warning) => element('li', { className: 'hint' }, plain(warning))),
  ]);

function item(key, index, name, geometry) {
  const replace = (...values) => edit({ [key]: current().plan[key].toSpliced(index, 1, ...values) });
  const onclick = () => {
    replace();
    byId('solve').focus();
  };
  return element(
    'li',
    {},
    element('span', {}, name),
    ...(geometry ? [coordinates(name, geometry, replace)] : []),
    element('button', { type: 'button', ariaLabel: `Remove ${name}`, title: 'Remove', onclick }, '✕'),
  );
}

function coordinates(name, { points, advice, make }, replace) {
  const value = points.map((point) => pointText(point, current().raster)).join('; ');
  const field = element('input', { value, ariaLabel: `Coordinates of ${name}` });
  field.onchange = () => {
    const typed = field.value.split(';').map(parsePoint);
    const made = !typed.includes(undefined) && make(typed.map((point) => place(point, current())));
    field.setCustomValidity(made ? '' : advice);
    if (field.reportValidity()) {
      // Once the event is over, since the list is built anew.
      setTimeout(() => replace(made));
    }
  };
  return field;
}

/**
 * Asks what a file's shapes are for, and returns their `role`, which is '' if the user cancels. If the file
 * `selects`, it also asks for a `layer` and a `filter`, from a list if there are `layers`. A `problem` is what went
 * wrong with the last choice.
 */
export function chooseRole({ name, selects = false, layers, problem = '', layer = '', filter = '' }) {
  const dialog = Object.assign(byId('role'), { returnValue: '' });
  const [layerField, filterField] = [layers ? 'role-published' : 'role-layer', 'role-filter'].map(byId);
  const option = ({ name: id, title }) => new Option(!title || id.endsWith(`:${title}`) ? id : `${id} (${title})`, id);
  byId('role-published').replaceChildren(...(layers ?? []).map(option));
  byId('role-published').parentElement.hidden = !layers;
  byId('role-layer').parentElement.hidden = Boolean(layers);
  byId('role-file').textContent = name;
  byId('role-problem').textContent = plain(problem);
  byId('role-selection').hidden = !selects;
  [layerField.value, filterField.value] = [layer || (layers?.[0].name ?? ''), filter];
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve({ role: dialog.returnValue, layer: layerField.value, filter: filterField.value });
  });
}
