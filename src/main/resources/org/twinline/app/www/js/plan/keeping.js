// Stores every change of the plan, so that it outlives a reload.

import { byId } from '../dom.js';
import { current, watch } from '../state.js';
import { planOn, remember } from './memory.js';
import { toPlanFile } from './plan-file.js';
import { BLANK } from './plan.js';

export function keepPlan() {
  let keptSource;
  // Another tab may have stored a raster of its own meanwhile.
  addEventListener('focus', () => (keptSource = undefined));
  watch(
    ({ source, plan }) => [source, plan],
    async (source, plan) => {
      const untouched = source?.preset && Object.entries(plan).every(([key, value]) => isPreset(source, key, value));
      const kept = source && !untouched ? toPlanFile(current()) : undefined;
      const values = source ? { plan: kept, [planOn(current().raster)]: kept } : {};
      try {
        await remember(!source || source === keptSource ? values : { ...values, raster: source.file });
        keptSource = source;
        byId('kept').textContent = 'The plan is kept in this browser.';
      } catch {
        byId('kept').textContent = 'This browser cannot keep the plan. Save it before you leave.';
        byId('kept').closest('details').open = true;
      }
    },
  );
}

/** The demo as it comes is not worth keeping, and opens solved. */
const isPreset = (source, key, value) => value === (source.preset[key] ?? BLANK[key]);
