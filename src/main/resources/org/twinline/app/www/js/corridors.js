// Calls twinline:Corridors. Geometry travels as GML in the raster's own coordinates, so that the
// page needs no knowledge of the raster's CRS; GeoJSON would be taken for lon/lat.

import { all } from './server.js';
import { complex, execute, literal } from './wps.js';

const GML = 'text/xml; subtype=wfs-collection/1.0';

/** Returns the report, and the routes' vertices in the report's order. */
export async function solve(question, job) {
  const outputs = await run(question, { routes: GML, report: '' }, job);
  return { report: JSON.parse(outputs.report.textContent), lines: all(outputs.routes, 'LineString').map(vertices) };
}

/** Returns an answer as GeoJSON text. A run gives each output in one format only, so this is a second run. */
export async function geoJson(question, answer, job) {
  const outputs = await run(question, { routes: 'application/json', report: '' }, job);
  const { routes } = JSON.parse(outputs.report.textContent);
  if (JSON.stringify(routes) !== JSON.stringify(answer.report.routes)) {
    throw new Error("The server's answer is no longer the one on the map. Choose Find routes, then download.");
  }
  return outputs.routes.textContent;
}

async function run({ source, start, end, areas, literals }, outputs, job) {
  const inputs = { cost: await source.input(), start: point(start), end: point(end) };
  for (const [name, text] of Object.entries(literals).filter(([, value]) => value !== '')) {
    inputs[name] = literal(text);
  }
  if (areas.length > 0) {
    // GeoServer finds the geometry of a collection that has no schema only if it comes as text.
    inputs.barriers = complex('application/wfs-collection-1.0', `<![CDATA[${collection(areas)}]]>`);
  }
  return execute('twinline:Corridors', inputs, outputs, job);
}

const point = ([x, y]) => complex('application/wkt', `POINT(${x} ${y})`);

function collection(rings) {
  const member = (ring, i) => `<gml:featureMember><feature:area fid="area.${i + 1}"><feature:the_geom>
    <gml:Polygon><gml:outerBoundaryIs><gml:LinearRing>
      <gml:coordinates>${ring.join(' ')}</gml:coordinates>
    </gml:LinearRing></gml:outerBoundaryIs></gml:Polygon>
  </feature:the_geom></feature:area></gml:featureMember>`;
  return `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml"
    xmlns:feature="urn:twinline">${rings.map(member).join('')}</wfs:FeatureCollection>`;
}

const vertices = (line) =>
  line.textContent
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split(',').map(Number));
