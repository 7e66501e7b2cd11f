// The answer in words and figures.

import { byId, element } from './dom.js';
import { length, number, percent } from './figures.js';
import { ROUTE_COLOURS } from './symbols.js';

export function showSummary(report) {
  const { routes } = report;
  byId('headline').textContent =
    routes.length > 1 ? `${routes.length} routes, ${length(report.separation_m)} apart` : '1 route';
  byId('rows').replaceChildren(
    ...routes.map((route, i) => row([swatch(i), `${route.route}, ${route.role}`], route.cost, route.length_m)),
  );
  byId('total').replaceChildren(
    row(
      ['Total'],
      report.total_cost,
      routes.reduce((sum, route) => sum + route.length_m, 0),
    ),
  );
  byId('facts').replaceChildren(
    ...facts(report).flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]),
  );
  byId('warnings').replaceChildren(...report.warnings.map((warning) => element('li', {}, warning)));
  setState('current', '');
}

export function fadeSummary() {
  setState('stale', 'The inputs have changed since. Choose Find routes.');
}

export function clearSummary() {
  byId('headline').textContent = 'No routes yet';
  setState('none', "Place the terminals, check what a cell's value means, and choose Find routes.");
}

function setState(state, advice) {
  byId('advice').textContent = advice;
  Object.assign(byId('result'), { hidden: state === 'none', className: state });
  byId('download').disabled = state !== 'current';
}

const swatch = (index) => element('i', { style: `background: ${ROUTE_COLOURS[index]}` });

const row = (name, cost, metres) =>
  element(
    'tr',
    {},
    element('th', { scope: 'row' }, ...name),
    element('td', {}, number(cost)),
    element('td', {}, length(metres)),
  );

function facts(report) {
  const pair = [
    ['Least separation', separation],
    ['Saving', saving],
  ];
  return [
    proof(report),
    ...(report.routes.length === 1 ? [] : pair.map(([label, text]) => [label, text(report)])),
    ...(report.straightening_pct > 0
      ? [['Straightening', `${percent(report.straightening_pct)} off the unstraightened cost`]]
      : []),
  ];
}

function proof({ optimal, gap_pct: gap }) {
  if (optimal) {
    return ['Proven optimal', "Nothing along the raster's grid is cheaper"];
  }
  // Rounded up, since it is a bound.
  return [
    'Not proven optimal',
    gap === null ? 'No bound is known' : `At most ${percent(Math.ceil(gap * 10) / 10)} above the optimum`,
  ];
}

function separation({ min_sep_m: least, separation_m: required }) {
  return least === null
    ? 'Not measured: the terminal zones cover the routes'
    : `${length(least)} (${length(required)} required)`;
}

function saving({ saving_pct: saved, greedy_cost: greedy }) {
  return greedy === null
    ? 'Buffer-and-reroute finds no such routes'
    : `${percent(saved)} over buffer-and-reroute (${number(greedy)})`;
}
