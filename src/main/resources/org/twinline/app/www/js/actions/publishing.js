// Publishing the routes on show as a layer of the GeoServer.

import { documentOf } from '../service/processes.js';
import { NewLayer } from '../service/rest.js';
import { shapefileParts } from '../service/shape-zip.js';
import { addressOf } from '../service/wfs.js';
import { current } from '../state.js';

/** Returns the new `layer`'s name and its WFS `address`. */
export async function publish(wanted, job) {
  const { answer, source, ground } = current();
  if (ground.isPlane) {
    throw new Error('The raster has no CRS, so a layer of these routes would lie nowhere.');
  }
  const layer = new NewLayer(wanted);
  job.report('Checking the name');
  await layer.requireFree();
  // GeoServer serves a layer only in a CRS that has a code.
  const { crs } = answer.report.raster ?? {};
  const outCrs = /^EPSG:\d+$/.test(crs) ? crs : 'EPSG:4326';
  const zip = await documentOf(answer, source, { output: 'routes', type: 'application/zip', texts: { outCrs } }, job);
  const parts = await shapefileParts(zip);
  job.report('Publishing');
  // From here on it is not cancelled, since that would leave the layer half made.
  await layer.create(parts, outCrs);
  return { layer: layer.qualifiedName, address: addressOf(layer.qualifiedName) };
}
