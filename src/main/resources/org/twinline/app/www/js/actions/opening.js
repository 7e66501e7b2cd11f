// Opening rasters and plans. Each action takes a job of the activity, and ends in a change of the state.

import { rejoined } from '../answer.js';
import { readJson } from '../files.js';
import { scaleOf } from '../map/shading.js';
import { answersOn, planOn, recall } from '../plan/memory.js';
import { fromPlanFile, isPlanFile, liesAlike } from '../plan/plan-file.js';
import { BLANK } from '../plan/plan.js';
import { readRaster } from '../raster/geotiff.js';
import { locate } from '../raster/ground.js';
import { fromFiles, opening, savedSource } from '../raster/sources.js';
import { suggest } from '../raster/suggest.js';
import { current, update } from '../state.js';
import { ask } from './asking.js';
import { isJson, isLayer, openLayer } from './layers.js';

/** Returns the changes of the state, and what the browser has `stored` of the answers on this raster. */
async function load(source, job) {
  update({ question: undefined, pinch: undefined });
  job.report('Reading the raster');
  const { tiff, size } = await source.preview(job.signal);
  const preview = await readRaster(tiff, source.name, job);
  const raster = { ...preview, size: size ?? preview.size, scale: scaleOf(preview.costs) };
  const ground = await locate(source, raster, job);
  const stored = await recall(answersOn(raster));
  job.report('Drawing the raster');
  const cleared = { answer: undefined, tool: undefined, replaced: undefined };
  return { stored, loaded: { source, raster, ground, alternatives: stored?.alternatives ?? [], ...cleared } };
}

const freshPlan = (state) => Object.freeze({ ...BLANK, ...(state.source.preset ?? suggest(state)) });

/** A raster that lies where the last one did takes over its plan. Another gets back the one that it last had. */
export async function openRaster(source, job) {
  const { loaded } = await load(source, job);
  const kept = await recall(planOn(loaded.raster));
  job.report('Drawing the raster');
  const { raster, plan } = current();
  const known = raster && liesAlike(raster, loaded.raster) ? plan : kept && fromPlanFile('The kept plan', kept).plan;
  update({ ...loaded, plan: known ?? freshPlan(loaded) });
  if (source.preset && !known) {
    await ask('Corridors', job);
  }
}

/** Puts another plan and answer in the place of those on show. Doing so with the `replaced` ones undoes it. */
export function replacePlan(other) {
  const { plan, answer, row } = current();
  update({ row: 0, ...other, replaced: { plan, answer, row } });
}

export const newPlan = () => replacePlan({ plan: freshPlan(current()), answer: undefined });

/** Opens what was dropped. `choose` asks what a layer is for, which a file does not tell. */
export async function openFiles(files, choose, job) {
  const [file] = files;
  const json = files.length === 1 && isJson(file) && (await readJson(file));
  if (isPlanFile(json)) {
    await openPlan(file.name, json, job);
  } else if (files.every(isLayer)) {
    await openLayer(files, undefined, choose, job, json);
  } else if (files.length > 1 || /\.(geo)?tiff?$/i.test(file.name) || (await beginsAsTiff(file))) {
    await openRaster(fromFiles(files), job);
  } else {
    throw new Error(
      `The page does not open ${file.name}. It takes a raster as GeoTIFF, which gdal_translate makes of any other, ` +
        'and a layer as GeoJSON or, with twinline serve, as GeoPackage, Shapefile, KML, KMZ, CSV or .xlsx.',
    );
  }
}

const beginsAsTiff = async (file) =>
  /^(II|MM.)[*+]/s.test(
    await file
      .slice(0, 4)
      .text()
      .catch(() => ''),
  );

/** A plan goes onto its own raster if the server has that, and else onto the one on show, if that lies alike. */
export async function openPlan(name, json, job, file) {
  const { raster: saved, plan } = fromPlanFile(name, json);
  const { raster, source } = current();
  const own = await savedSource(saved, file);
  const { loaded, stored } = own && own.name !== source?.name ? await load(own, job) : { loaded: { raster } };
  if (!loaded.raster || !liesAlike(saved, loaded.raster)) {
    throw new Error(`${name} was made on ${saved.name}, of ${saved.size.join(' × ')} cells. Open that raster first.`);
  }
  // A preview is not brought back, since no proof would follow it.
  const lasts = stored?.answer && stored.answer.source.id === own.id && !stored.answer.preview;
  const answered = lasts && { answer: { ...rejoined(stored.answer, plan), still: false }, row: stored.row };
  update({ ...loaded, ...answered, plan, question: undefined, pinch: undefined });
}

/** Opens the plan that the browser has kept, or else the demo. */
export async function start(job) {
  const [kept, file] = await Promise.all(['plan', 'raster'].map(recall));
  if (kept) {
    await openPlan('The kept plan', kept, job, file);
    return;
  }
  const source = await opening();
  if (source) {
    await openRaster(source, job);
  }
}
