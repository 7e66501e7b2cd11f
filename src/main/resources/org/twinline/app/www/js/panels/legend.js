// Describes the raster on show: its name and its colour scale.

import { byId } from '../dom.js';
import { COST_PER, number } from '../figures.js';
import { RAMP } from '../map/shading.js';
import { watch } from '../state.js';

export function showRaster() {
  watch(
    ({ source, raster }) => [source, raster],
    (source, raster) => {
      const [cols, rows] = raster.size.map((side) => number(side));
      const note = raster.blank ? '. The page cannot draw these cells; the server reads them.' : '';
      byId('raster-name').textContent = source.name;
      byId('raster-facts').textContent = `${cols} × ${rows} cells, ${raster.code ?? 'no EPSG code'}${note}`;
      const { low, high } = raster.scale;
      byId('ramp').style.background = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
      byId('ramp-low').textContent = low < high ? `${number(low, 2)} or less` : number(low);
      byId('ramp-high').textContent = low < high ? `${number(high, 2)} or more` : `above ${number(high)}`;
      byId('legend').hidden = raster.blank;
    },
  );
  watch(
    ({ raster, plan }) => [raster, plan.costPer],
    (raster, costPer) => {
      byId('ramp-title').textContent =
        `Cost per ${COST_PER[costPer]}${raster?.scale.logarithmic ? ', on a logarithmic scale' : ''}`;
    },
  );
}
