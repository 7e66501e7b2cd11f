// Calls the processes with a plan.

import { LAYERS, TEXTS, isPublished, keysFor, parsePoint } from '../plan/plan.js';
import { GML, collection, leewayAreas, lineFeatures } from './gml.js';
import { resending } from './kept-files.js';
import { layerReference, requireWhole } from './wfs.js';
import { complex, execute, literal } from './wps.js';

/** A preview leaves out the slow steps: the proof, the straightening and the placing of bends. */
const PREVIEW = { method: literal('quick'), straighten: literal('false') };
const NO_BEND_RULES = { turnCost: '', maxTurn: '', minLeg: '' };

const run = (process, source, given, outputs, job) =>
  resending(async () => execute(`twinline:${process}`, { ...given, cost: await source.input() }, outputs, job));

/** Returns the `report` among the outputs of a plan, if the process has read all of its published layers. */
async function reportOf(outputs, plan, job) {
  const report = JSON.parse(outputs.report.textContent);
  const checks = LAYERS.flatMap((key) => {
    const { shapes, published } = layersOf(plan, key);
    const counts = report.feature_counts?.[key]?.slice(shapes.length > 0 ? 1 : 0);
    return published.map((entry, i) => requireWhole(entry, counts?.[i], job.signal));
  });
  await Promise.all(checks);
  return report;
}

/** Returns the `report`, the routes as `geoJson` to download, and their `lines` in the raster's coordinates. */
export async function solve({ process, plan }, { source, raster, ground }, job, preview = false) {
  const given = preview ? { ...inputs(process, { ...plan, ...NO_BEND_RULES }), ...PREVIEW } : inputs(process, plan);
  // A run gives an output in one format only. Lon/lat serves the map too, if the page can project it.
  const wanted = { routes: ground.fromLonLat ? 'application/json' : GML, report: '' };
  const outputs = await run(process, source, given, wanted, job);
  const report = await reportOf(outputs, plan, job);
  const crs = report.raster?.crs ?? raster.code;
  const geoJson = ground.fromLonLat
    ? JSON.parse(outputs.routes.textContent)
    : {
        type: 'FeatureCollection',
        ...(crs && { crs: { type: 'name', properties: { name: crs } } }),
        features: lineFeatures(outputs.routes),
      };
  const lines = geoJson.features.map(({ geometry }) =>
    (geometry.type === 'LineString' ? geometry.coordinates : geometry.coordinates.flat()).map(
      (point) => ground.fromLonLat?.(point) ?? point,
    ),
  );
  return { report, geoJson, lines, preview };
}

/**
 * Returns the bytes of an answer's `output` in a media `type`, with some more inputs as `texts`. The server solves the
 * question again for that, since an answer may be older than the server's memory of it.
 */
export async function documentOf({ question, report }, source, { output, type, texts = {} }, job) {
  const more = Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, literal(text)]));
  const given = { ...inputs(question.process, question.plan), ...more };
  const outputs = await run(question.process, source, given, { [output]: type, report: '' }, job);
  const totals = (one) => (one.rows ?? [one]).map((row) => row.total_cost ?? 0);
  const again = totals(await reportOf(outputs, question.plan, job));
  if (totals(report).some((total, i) => !(Math.abs(total - again[i]) <= 1e-6 * total))) {
    throw new Error('The server now finds other routes than those on show. Find the routes again, and then save them.');
  }
  return Uint8Array.from(atob(outputs[output].textContent), (char) => char.charCodeAt(0));
}

/** Returns the `areas` within which the routes of an answer may move, and the `report` on them. */
export async function leewayOf({ question, geoJson, lines }, { source, ground }, job) {
  const given = {
    ...inputs('Leeway', question.plan),
    lines: ground.fromLonLat ? complex('application/json', `<![CDATA[${JSON.stringify(geoJson)}]]>`) : asLines(lines),
    outCrs: literal('raster'),
  };
  const outputs = await run('Leeway', source, given, { areas: GML, report: '' }, job);
  return { areas: leewayAreas(outputs.areas), report: await reportOf(outputs, question.plan, job) };
}

const asLines = (paths) => collection(paths.map((coordinates) => ({ type: 'LineString', coordinates })));

/** Returns the report of twinline:Check on some lines. */
export async function measure(source, paths, job) {
  const given = { lines: asLines(paths), separation: literal('1') };
  return JSON.parse((await run('Check', source, given, { report: '' }, job)).report.textContent);
}

/** An input's `shapes` are sent as one layer, and its `published` layers follow in their order. */
function layersOf(plan, key) {
  const drawn = key === 'barriers' ? plan.areas.map((ring) => ({ type: 'Polygon', coordinates: [ring] })) : [];
  return {
    shapes: [...drawn, ...plan[key].flatMap((entry) => entry.shapes ?? [])],
    published: plan[key].filter(isPublished),
  };
}

function inputs(process, plan) {
  const texts = keysFor(process).filter((key) => key in TEXTS && plan[key].trim() !== '');
  const layers = (key) => {
    const { shapes, published } = layersOf(plan, key);
    return [...(shapes.length > 0 ? [collection(shapes)] : []), ...published.map(layerReference)];
  };
  return {
    ...Object.fromEntries(texts.map((key) => [key, literal(plan[key].trim())])),
    start: terminal('Start', plan.start),
    end: terminal('End', plan.end),
    ...Object.fromEntries(LAYERS.map((key) => [key, layers(key)])),
    ...(plan.shared.length > 0 && { shared: wkt(`MULTIPOINT(${plan.shared.map(([x, y]) => `(${x} ${y})`)})`) }),
  };
}

const wkt = (text) => complex('application/wkt', text);

function terminal(label, text) {
  const point = parsePoint(text);
  if (!point) {
    throw new Error(`${label} is not a point. Give x, y, or place it on the map.`);
  }
  return wkt(`POINT(${point.join(' ')})`);
}
