// Reads published layers to draw them. The processes read them on the server, and never get these shapes.

import { number } from '../figures.js';
import { placed, shapesIn } from '../plan/geojson.js';
import { isGeoServer } from '../service/server.js';
import { featuresWithin } from '../service/wfs.js';

const MOST_DRAWN = 5000;

const read = new WeakMap();

/** Returns the `shapes` of a published layer that lie on the raster, and a `note` if they are not all. */
export function drawingOf(entry, state) {
  if (read.get(entry)?.ground !== state.ground) {
    const failed = (error) => ({ shapes: [], note: `“${entry.name}” is not drawn. ${error.message}` });
    read.set(entry, { ground: state.ground, drawing: fetchDrawing(entry, state).catch(failed) });
  }
  return read.get(entry).drawing;
}

async function fetchDrawing(entry, { raster, ground }) {
  const area = ground.fromLonLat
    ? { crs: 'EPSG:4326', extent: ground.lonLatExtent }
    : { crs: raster.code, extent: ol.extent.boundingExtent(raster.outline) };
  if (!isGeoServer || !area.crs) {
    throw new Error(isGeoServer ? 'The page cannot place it on this raster.' : 'It is a layer on a GeoServer.');
  }
  const json = await featuresWithin(entry, area, MOST_DRAWN);
  const { length } = json.features;
  if (length === 0) {
    throw new Error('None of it lies on the raster.');
  }
  const crs = { properties: { name: area.crs } };
  const isCut = length === MOST_DRAWN || length < json.totalFeatures;
  return {
    shapes: placed(entry.layer, crs, shapesIn(entry.layer, json), 'barriers', { raster, ground }),
    note: isCut ? `Only ${number(length)} features of “${entry.name}” are drawn.` : undefined,
  };
}
