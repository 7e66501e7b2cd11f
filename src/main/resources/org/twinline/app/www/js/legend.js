// Describes the raster on show: its name and its colour scale.

import { byId } from './dom.js';
import { number } from './figures.js';
import { RAMP } from './wash.js';

export function describeRaster(source, raster, { low, high, logarithmic }) {
  const [cols, rows] = (source.size ?? raster.size).map((side) => number(side));
  byId('raster-name').textContent = source.name;
  byId('raster-facts').textContent = `${cols} × ${rows} cells, ${raster.code ?? 'no EPSG code'}`;
  byId('ramp-title').textContent = logarithmic ? 'Cost, on a logarithmic scale' : 'Cost';
  byId('ramp').style.background = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
  byId('ramp-low').textContent = `${number(low, 2)} or less`;
  byId('ramp-high').textContent = `${number(high, 2)} or more`;
  byId('legend').hidden = false;
}
