// Adding barriers, existing lines and crossings from files and from published layers.

import { readJson } from '../files.js';
import { placed, shapesIn } from '../plan/geojson.js';
import { placedByServer } from '../service/kept-files.js';
import { isGeoServer } from '../service/server.js';
import { countOf, geometryOf, vectorLayers } from '../service/wfs.js';
import { current, edit, update } from '../state.js';

const SHAPEFILE_SIDE = /\.(shx|dbf|prj|cpg|qix|qpj|sbn|sbx|shp\.xml)$/i;
const READ_BY_SERVER = /\.(gpkg|shp|zip|km[lz]|csv|xls[xm]|wkt)$/i;

export const isJson = ({ name }) => /\.(geo)?json$/i.test(name);

export const isLayer = (file) => isJson(file) || READ_BY_SERVER.test(file.name) || SHAPEFILE_SIDE.test(file.name);

/** The role 'both' stands for existing lines that are also crossed at a price. */
const keysOf = (role) => (role === 'both' ? ['existing', 'crossings'] : [role]);

/** Adds the layer in some files. `choose` asks what it is for, unless `role` says so. `json` saves parsing a file twice. */
export async function openLayer(files, role, choose, job, json) {
  const [main, ...others] = files.filter(({ name }) => !SHAPEFILE_SIDE.test(name));
  if (!main || others.length > 0 || (files.length > 1 && !/\.shp$/i.test(main.name))) {
    throw new Error('Open one layer at a time. Of a Shapefile, choose all files together, or their zip.');
  }
  if (!current().raster) {
    throw new Error(`Open a cost raster before ${main.name}.`);
  }
  if (isJson(main)) {
    await openGeoJson(main.name, json || (await readJson(main)), role, choose);
  } else if (isGeoServer) {
    throw new Error(
      `On GeoServer the page reads only GeoJSON layers. Convert or publish ${main.name}, or use twinline serve, which reads more.`,
    );
  } else {
    await openOnServer([main, ...files.filter((file) => file !== main)], role, choose, job);
  }
}

async function openGeoJson(name, json, given, choose) {
  const shapes = shapesIn(name, json);
  const hasAreas = shapes.some(({ type }) => type === 'Polygon');
  const role = given ?? (hasAreas ? 'barriers' : (await choose({ name })).role);
  if (role && role !== 'barriers' && hasAreas) {
    throw new Error(`${name} holds polygons, where lines are needed. Add it as barriers.`);
  }
  if (role) {
    add(role, { name, shapes: placed(name, json.crs, shapes, keysOf(role)[0], current()) });
  }
}

/** A refusal comes back in the dialog, where another layer or a filter may mend it. */
async function openOnServer(files, role, choose, job) {
  const [{ name }] = files;
  const names = files.map((file) => file.name.toLowerCase().slice(-4));
  if (names[0] === '.shp' && !names.includes('.prj')) {
    throw new Error(
      `${name} came without its .prj, so its CRS is unknown. Choose all its files together, or their zip.`,
    );
  }
  for (let choice = role ? { role } : await choose({ name, selects: true }); choice.role;) {
    try {
      job.report(`Reading ${name}`);
      const wanted = { ...choice, role: keysOf(choice.role)[0] };
      const found = await placedByServer(files, current().source, wanted, job.signal);
      if (found.shapes.length === 0) {
        throw new Error(`${name} has no lines or polygons${choice.filter ? ' that pass the filter' : ''}.`);
      }
      add(choice.role, { name: [name, choice.layer, choice.filter].filter(Boolean).join(', '), ...found });
      return;
    } catch (error) {
      job.signal.throwIfAborted();
      const problem = error.message.replace(/Name one, as in FILE:.*/, 'Name one below.');
      choice = await choose({ ...choice, name, selects: true, problem });
    }
  }
}

/** Adds one of GeoServer's layers by its name. A refusal comes back in the dialog. */
export async function openPublished(choose, job) {
  job.report('Listing the layers');
  const question = { name: 'the published layer', selects: true, layers: await vectorLayers(job.signal) };
  if (question.layers.length === 0) {
    throw new Error('This GeoServer publishes no vector layer that you may read.');
  }
  for (let choice = await choose(question); choice.role;) {
    const { role, layer } = choice;
    const filter = choice.filter.trim();
    try {
      job.report(`Reading ${layer}`);
      const { type } = await geometryOf(layer, job.signal);
      if (/Point/.test(type) || (/Polygon|Surface/.test(type) && role !== 'barriers')) {
        throw new Error(`“${layer}” holds ${/Point/.test(type) ? 'points' : 'polygons'}, which cannot be used so.`);
      }
      if ((await countOf({ layer, filter }, job.signal)) === 0) {
        throw new Error(`“${layer}” has no features${filter ? ' that pass the filter' : ''}.`);
      }
      add(role, { name: [layer, filter].filter(Boolean).join(', '), layer, filter });
      return;
    } catch (error) {
      job.signal.throwIfAborted();
      // The parser of filters goes on to list every word that it knows.
      const problem = error.message.replace(/ Was expecting.*/, '');
      choice = await choose({ ...choice, ...question, problem });
    }
  }
}

function add(role, file) {
  update({ question: undefined, pinch: undefined });
  edit(Object.fromEntries(keysOf(role).map((key) => [key, [...current().plan[key], file]])));
}
