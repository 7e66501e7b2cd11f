// The cost raster as a quiet backdrop: pale where it is cheap, dark where it is dear.

import { element } from '../dom.js';

export const RAMP = [
  [253, 251, 240],
  [236, 228, 195],
  [205, 191, 149],
  [156, 141, 107],
];

const BARRIER = [157, 195, 220];
const SCALE_SAMPLES = 20_000;

/** This share of the cells at each end is off the scale, so that a few spikes do not flatten it. */
const CLIPPED = 0.02;

/** Returns a source that draws the raster, however it is turned. */
export function shadedSource(raster, projection) {
  const picture = paint(raster, raster.scale);
  const canvas = element('canvas');
  return new ol.source.ImageCanvas({
    projection,
    ratio: 1,
    canvasFunction([left, , , top], resolution, pixelRatio, [width, height]) {
      const pen = Object.assign(canvas, { width, height }).getContext('2d');
      const zoom = pixelRatio / resolution;
      pen.setTransform(zoom, 0, 0, -zoom, -left * zoom, top * zoom);
      pen.transform(...raster.matrix);
      // Enlarged cells stay square, since their edges decide where a route may go.
      pen.imageSmoothingEnabled = Math.hypot(raster.matrix[0], raster.matrix[1]) * zoom < 1;
      pen.drawImage(picture, 0, 0);
      return canvas;
    },
  });
}

/** Returns the ends of the colour scale. */
export function scaleOf(costs) {
  const open = costs.filter(Number.isFinite);
  const stride = Math.floor(open.length / SCALE_SAMPLES) | 1;
  const sorted = open.filter((_, i) => i % stride === 0).sort();
  const skipped = Math.floor(sorted.length * CLIPPED);
  const [low = 0, high = 0] = [sorted[skipped], sorted.at(-1 - skipped)];
  return { low, high, logarithmic: low > 0 && high > 10 * low };
}

function shade(cost, { low, high, logarithmic }) {
  if (cost <= low || cost >= high) {
    return cost <= low ? 0 : 1;
  }
  return logarithmic ? Math.log(cost / low) / Math.log(high / low) : (cost - low) / (high - low);
}

function colour(share) {
  const place = share * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[stop].map((from, i) => from + (place - stop) * (RAMP[stop + 1][i] - from));
}

function paint({ cols, rows, costs }, scale) {
  const shades = Array.from({ length: 256 }, (_, i) => colour(i / 255));
  const image = new ImageData(cols, rows);
  image.data.fill(255);
  costs.forEach((cost, i) =>
    image.data.set(Number.isNaN(cost) ? BARRIER : shades[Math.floor(255 * shade(cost, scale))], 4 * i),
  );
  const canvas = element('canvas', { width: cols, height: rows });
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}
