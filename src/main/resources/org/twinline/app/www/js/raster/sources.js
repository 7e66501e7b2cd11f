// Where rasters come from. A source has an `id`, a name, an `input` for the process, and a `preview`: a GeoTIFF
// to draw, with the full size if it is a reduced one. `preset` holds the plan for the demo landscape.

import { kept } from '../service/kept-files.js';
import { all, call, callXml, isGeoServer } from '../service/server.js';
import { binary, ownReference, reference } from '../service/wps.js';
import { LONGEST_SIDE } from './geotiff.js';

const DEMO_LAYER = 'twinline__cost';
const DEMO_NAME = 'Synthetic demo landscape';
const DEMO = {
  start: '410500, 6563500',
  end: '590500, 6323500',
  separation: '50 km',
  minSeparation: '5 km',
  costPer: 'km',
};

const wcs = (request, id) =>
  `wcs?service=WCS&version=2.0.1&request=${request}${id ? `&coverageId=${encodeURIComponent(id)}` : ''}`;

/** WCS writes the colon after a workspace as two underscores. */
export const layerName = (id) => id.replace('__', ':');
export const coverageId = (name) => name.replace(':', '__');

const fromFile = (file) => ({
  id: `${file.name} ${file.size} ${file.lastModified}`,
  name: file.name,
  file,
  tiff: file,
  preview: () => ({ tiff: file }),
  input: async () => (isGeoServer ? binary(file) : reference('image/tiff', await kept(file))),
});

/** A request carries one file, and a side file left behind could hold the raster's NoData or CRS. */
export function fromFiles(files) {
  if (files.length > 1) {
    throw new Error(
      `Open one GeoTIFF, not ${files.map((file) => file.name).join(' and ')}. ` +
        'To take in its side files, convert it with gdal_translate.',
    );
  }
  return fromFile(files[0]);
}

async function demo() {
  const blob = await (await call('demo.tif')).blob();
  return { ...fromFile(new File([blob], DEMO_NAME)), id: 'demo', file: undefined, demo: true, preset: DEMO };
}

/** Returns a published raster, unless the server does not describe it. */
const fromLayerIfAny = (id) =>
  callXml(wcs('DescribeCoverage', id)).then(
    () => fromLayer(id),
    () => undefined,
  );

/**
 * Yields lists of the published rasters' ids. WCS lists only one raster for each title, so the others are sought
 * among the layers of WMS that have such a title, or none. That may take long, and comes second.
 */
export async function* publishedRasters() {
  const coverages = await callXml(wcs('GetCapabilities'));
  const texts = (parent, name) => all(parent, name).map(({ textContent }) => textContent);
  const listed = new Set(texts(coverages, 'CoverageId'));
  const titles = new Set(texts(coverages, 'Title'));
  yield [...listed];
  const others = all(await callXml('wms?service=WMS&version=1.3.0&request=GetCapabilities'), 'Name')
    .filter(({ parentElement }) => parentElement.localName === 'Layer')
    .map((name) => ({ name: name.textContent, title: texts(name.parentElement, 'Title')[0] }))
    // WMS gives a layer that has no title its name as one.
    .filter(({ name, title }) => titles.has(title) || title === name)
    .map(({ name }) => coverageId(name))
    .filter((id) => !listed.has(id));
  yield (await Promise.all(others.map(fromLayerIfAny))).flatMap((source) => source?.layer ?? []);
}

/** Returns the demo landscape, if this server has it. */
export const opening = () => (isGeoServer ? fromLayerIfAny(DEMO_LAYER) : demo());

/** Returns the raster that a saved plan names, if this server has it or the browser has kept its file. */
export async function savedSource({ name, layer, demo: isDemo }, file) {
  if (isDemo) {
    return opening();
  }
  if (layer) {
    return isGeoServer ? fromLayerIfAny(layer) : undefined;
  }
  return file?.name === name ? fromFile(file) : undefined;
}

export function fromLayer(id) {
  const coverage = `${wcs('GetCoverage', id)}&format=image/tiff`;
  return {
    id,
    name: id === DEMO_LAYER ? DEMO_NAME : layerName(id),
    layer: id,
    demo: id === DEMO_LAYER,
    preset: id === DEMO_LAYER ? DEMO : undefined,
    input: () => ownReference('image/tiff', coverage),
    async preview(signal) {
      const description = await callXml(wcs('DescribeCoverage', id), { signal });
      const [low, high] = ['low', 'high'].map((end) => all(description, end)[0].textContent.trim().split(/\s+/));
      const size = high.map((last, axis) => last - low[axis] + 1);
      const scale = LONGEST_SIDE / Math.max(...size);
      const response = await call(scale < 1 ? `${coverage}&scaleFactor=${scale}` : coverage, { signal });
      return { tiff: await response.blob(), size };
    },
  };
}
