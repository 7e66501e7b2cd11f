// Describes the raster on show: its name and its colour scale.

import { byId } from './dom.js';
import { number } from './figures.js';
import { RAMP } from './wash.js';

export function describeRaster(name, raster, { low, high, logarithmic }) {
  const [cols, rows] = raster.size.map((side) => number(side));
  byId('raster-name').textContent = name;
  const note = raster.blank ? '. The page cannot draw these cells; the server reads them.' : '';
  byId('raster-facts').textContent = `${cols} × ${rows} cells, ${raster.code ?? 'no EPSG code'}${note}`;
  byId('ramp-title').textContent = logarithmic ? 'Cost, on a logarithmic scale' : 'Cost';
  byId('ramp').style.background = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
  byId('ramp-low').textContent = low < high ? `${number(low, 2)} or less` : number(low);
  byId('ramp-high').textContent = low < high ? `${number(high, 2)} or more` : `above ${number(high)}`;
  byId('legend').hidden = raster.blank;
}
