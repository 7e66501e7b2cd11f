// GeoServer's published vector layers. In a plan, each is a `layer` name with an ECQL `filter`, which may be blank.

import { GML } from './gml.js';
import { all, call, callXml, isGeoServer, query, root } from './server.js';
import { ownReference } from './wps.js';

/** In version 1.0.0 longitude always comes first, in a filter too. */
const WFS = { service: 'WFS', version: '1.0.0' };
const JSON_FORMAT = { outputFormat: 'application/json' };

/** Without the brackets, GeoServer would drop whatever follows a semicolon in a filter. */
const getFeature = ({ layer, filter }, more) =>
  `wfs?${query({ ...WFS, request: 'GetFeature', typeName: layer, ...(filter && { CQL_FILTER: `(${filter})` }), ...more })}`;

const callJson = async (path, signal) => (await call(path, { signal })).json();

/** Returns the `name` and `title` of each layer, in the order of their names. */
export async function vectorLayers(signal) {
  const capabilities = await callXml(`wfs?${query({ ...WFS, request: 'GetCapabilities' })}`, { signal });
  return all(capabilities, 'FeatureType')
    .map((type) => ({ name: all(type, 'Name')[0].textContent, title: all(type, 'Title')[0]?.textContent }))
    .sort((one, other) => one.name.localeCompare(other.name));
}

/** Returns the `name` and the `type` of a layer's geometry, such as gml:MultiPolygon. */
export async function geometryOf(layer, signal) {
  const path = `wfs?${query({ ...WFS, request: 'DescribeFeatureType', typeName: layer, ...JSON_FORMAT })}`;
  const { featureTypes } = await callJson(path, signal);
  const geometry = featureTypes[0]?.properties.find(({ type }) => type.startsWith('gml:'));
  if (!geometry) {
    throw new Error(`“${layer}” has no geometry.`);
  }
  return geometry;
}

export const addressOf = (layer) => new URL(getFeature({ layer }), root).href;

/** Returns a layer as an input. */
export function layerReference(entry) {
  if (!isGeoServer) {
    throw new Error(`“${entry.layer}” is a layer on a GeoServer. Remove it from the plan, and add it as a file.`);
  }
  return ownReference(GML, getFeature(entry));
}

/**
 * Returns how many features pass the filter, whatever limit the layer or the service has. A plain request for hits
 * would stop at the layer's limit, but the total that comes with a single feature does not. Where the layer is set to
 * skip that total, hits are counted in full if they start at an offset.
 */
export async function countOf(entry, signal) {
  const { totalFeatures } = await callJson(getFeature(entry, { maxFeatures: 1, ...JSON_FORMAT }), signal);
  if (Number.isInteger(totalFeatures) && totalFeatures >= 0) {
    return totalFeatures;
  }
  const hits = await callXml(getFeature(entry, { version: '2.0.0', resultType: 'hits', startIndex: 1 }), { signal });
  const matched = hits.documentElement.getAttribute('numberMatched');
  if (!/^\d+$/.test(matched)) {
    throw new Error(`The server does not count “${entry.layer}”, so the page cannot tell if all of it is read.`);
  }
  return Number(matched);
}

/** Throws unless a process has `read` the whole layer. A feature limit cuts a layer short without a word. */
export async function requireWhole(entry, read, signal) {
  if (read === undefined) {
    throw new Error(`The server does not say how much of “${entry.layer}” it read. Update its Twinline plugin.`);
  }
  const count = await countOf(entry, signal);
  if (read !== count) {
    const remedy =
      read < count
        ? 'Raise the feature limit of the layer or of the WFS, or narrow the filter.'
        : 'The layer may have changed meanwhile. Try again.';
    throw new Error(`The answer is refused: ${read} features of “${entry.layer}” were read, of ${count}. ${remedy}`);
  }
}

/** Returns as GeoJSON in a `crs` the geometry of at most `maxFeatures` that meet an `extent`. */
export async function featuresWithin({ layer, filter }, { crs, extent }, maxFeatures) {
  const { name } = await geometryOf(layer);
  const box = `BBOX("${name}", ${extent.map((side) => side.toFixed(6))}, '${crs}')`;
  const more = { srsName: crs, propertyName: name, maxFeatures, ...JSON_FORMAT };
  return callJson(getFeature({ layer, filter: filter ? `(${filter}) AND ${box}` : box }, more));
}
