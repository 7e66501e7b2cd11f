// The routes on show, in one shape whichever process found them.

import { asks } from './plan/plan.js';

export const isCurrent = ({ answer, plan }) => answer !== undefined && asks(plan, answer.question);

export const hasRoutes = (row) => row.total_cost !== null;

/** Returns a report like that of Corridors, with `lines`; or nothing for a row of a trade-off that has no routes. */
export function routesOf(answer, row) {
  const rows = answer?.report.rows;
  if (!rows) {
    return answer && { ...answer.report, lines: answer.lines };
  }
  if (!hasRoutes(rows[row])) {
    return undefined;
  }
  const { routes: count, cost_per: costPer, warnings } = answer.report;
  const first = count * rows.slice(0, row).filter(hasRoutes).length;
  return {
    ...rows[row],
    separation_m: rows[row].sep_m,
    cost_per: costPer,
    routes: answer.geoJson.features.slice(first, first + count).map(({ properties }) => properties),
    lines: answer.lines.slice(first, first + count),
    warnings: [rows[row].message, ...warnings].filter(Boolean),
  };
}
