// The answer in words and figures.

import { isCurrent, routesOf } from '../answer.js';
import { byId, element } from '../dom.js';
import { COST_PER, length, number, percent, plain } from '../figures.js';
import { ROUTE_COLOURS } from '../map/symbols.js';
import { watch } from '../state.js';

export function showSummary() {
  watch(
    ({ answer, row }) => [answer, row],
    (answer, row) => {
      const shown = routesOf(answer, row);
      const unsolved = answer?.report.rows?.[row];
      byId('headline').textContent = shown
        ? headline(shown)
        : unsolved
          ? `No routes ${length(unsolved.sep_m)} apart`
          : 'No routes yet';
      byId('figures').hidden = !shown;
      byId('warnings').replaceChildren(
        ...(shown?.warnings ?? [unsolved?.message].filter(Boolean)).map((warning) => element('li', {}, plain(warning))),
      );
      if (shown) {
        describe(shown);
      }
    },
  );
  watch(
    (state) => [state.raster, state.answer, isCurrent(state)],
    (_, answer, fresh) => {
      const stale = fresh ? '' : 'The inputs have changed since. Find the routes again.';
      byId('advice').textContent = answer
        ? stale
        : "Place the terminals, check what a cell's value means, and choose Find routes.";
      Object.assign(byId('result'), { hidden: !answer, className: fresh ? '' : 'stale' });
      byId('download').disabled = byId('download-report').disabled = !fresh;
    },
  );
  watch(
    ({ answer }) => [answer],
    // On a narrow screen the answer is above the form.
    (answer) => answer && scrollTo({ top: 0 }),
  );
}

const headline = ({ routes, separation_m: apart }) =>
  routes.length > 1 ? `${routes.length} routes, ${length(apart)} apart` : '1 route';

function describe(report) {
  const { routes } = report;
  const metres = routes.reduce((sum, route) => sum + route.length_m, 0);
  byId('rows').replaceChildren(
    ...routes.map((route, i) => tableRow([swatch(i), `${route.route}, ${route.role}`], route.cost, route.length_m)),
  );
  byId('total').replaceChildren(tableRow(['Total'], report.total_cost, metres));
  byId('cost-unit').textContent = `From cell values read as costs per ${COST_PER[report.cost_per]}.`;
  byId('facts').replaceChildren(
    ...facts(report).flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]),
  );
}

const swatch = (index) => element('i', { style: `background: ${ROUTE_COLOURS[index]}` });

const tableRow = (name, cost, metres) =>
  element(
    'tr',
    {},
    element('th', { scope: 'row' }, ...name),
    element('td', {}, number(cost), element('small', {}, `${number((1000 * cost) / metres, 3)} per km`)),
    element('td', {}, length(metres)),
  );

function facts(report) {
  const several = report.routes.length > 1;
  return [
    proof(report),
    several && ['Least separation', separation(report)],
    several && 'saving_pct' in report && ['Saving', saving(report)],
    ['Bends', bends(report)],
    report.straightening_pct > 0 && [
      'Straightening',
      `${percent(report.straightening_pct)} off the unstraightened cost`,
    ],
  ].filter(Boolean);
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

function separation({ min_sep_m: least, separation_m: required, terminal_radius_m: radius }) {
  return least === null
    ? 'Not measured: the terminal zones cover the routes'
    : `${length(least)} (${length(required)} required), outside zones of ${length(radius)}`;
}

function saving({ saving_pct: saved, greedy_cost: greedy }) {
  return greedy === null
    ? 'Buffer-and-reroute finds no such routes'
    : `${percent(saved)} over buffer-and-reroute (${number(greedy)})`;
}

const bends = ({ turns, turn_cost: price, total_cost: total }) =>
  price > 0 ? `${turns}, which add ${number(price)} and make ${number(total + price)} in all` : `${turns}`;
