// Joins the parts of the page.

import { Activity } from './activity.js';
import { BaseMap } from './base-map.js';
import { Chart } from './chart.js';
import { geoJson, solve } from './corridors.js';
import { byId } from './dom.js';
import { fittedTie, knownTie } from './earth.js';
import { onFile, save } from './files.js';
import { describeRaster } from './legend.js';
import { NoGoAreas } from './no-go.js';
import { readRaster } from './raster.js';
import { isGeoServer } from './server.js';
import { DEMO_LAYER, demo, fromFiles, fromLayer, layerName, publishedLayers } from './sources.js';
import { suggest } from './suggest.js';
import { clearSummary, fadeSummary, showSummary } from './summary.js';
import { Terminal } from './terminal.js';
import { Tools } from './tools.js';

const LITERALS = ['separation', 'routes', 'terminalRadius', 'costPer'];

const fields = byId('request').elements;
const activity = new Activity();
const chart = new Chart(byId('map'));
const baseMap = new BaseMap(chart, byId('tiles'), byId('tiles-note'));
const terminals = {
  start: new Terminal('Start', fields.start, chart.map),
  end: new Terminal('End', fields.end, chart.map),
};
const areas = new NoGoAreas(chart.map, byId('areas'), () => {
  // Not at once: the drawing that has just ended is still being cleared away.
  queueMicrotask(() => tools.choose(undefined));
  inputsChanged();
});
const tools = new Tools(chart.map, terminals, areas);

/** The raster on show and where it came from. */
let shown;

/** The last question that was answered, with its answer. */
let solved;

/** Whether a change of the inputs makes the running job, or the error on show, obsolete. */
let asked = false;

function placeLabels() {
  terminals.start.faceAwayFrom(terminals.end);
  terminals.end.faceAwayFrom(terminals.start);
}

function inputsChanged() {
  placeLabels();
  if (asked) {
    activity.cancel();
  }
  if (solved) {
    chart.fadeAnswer();
    fadeSummary();
  }
}

async function open(source, job) {
  asked = false;
  job.report('Reading the raster');
  try {
    const { tiff, size } = await source.preview(job.signal);
    const raster = await readRaster(tiff, source.name, job);
    job.report('Drawing the raster');
    show(source, { ...raster, size: size ?? raster.size });
  } finally {
    // The list names what is on show, unless the user has already moved on in it.
    if (!source.layer || byId('layer').value === source.layer || shown?.source === source) {
      byId('layer').value = shown?.source.layer ?? '';
    }
  }
  if (source.preset) {
    await findRoutes(job);
  }
}

function show(source, raster) {
  shown = { source, raster };
  solved = undefined;
  describeRaster(source.name, raster, chart.showRaster(raster, knownTie(raster)));
  baseMap.refresh();
  clearSummary();
  areas.clear();
  byId('request').reset();
  const values = source.preset ?? suggest(raster, chart.tie);
  fields.separation.value = values.separation;
  fields.costPer.value = values.costPer ?? 'm';
  for (const [role, terminal] of Object.entries(terminals)) {
    terminal.suit(raster);
    terminal.moveTo(values[role]);
  }
  document.querySelectorAll('#solve, #tools button').forEach((button) => (button.disabled = false));
}

async function findRoutes(job) {
  asked = true;
  const question = {
    source: shown.source,
    start: terminals.start.read(),
    end: terminals.end.read(),
    areas: areas.rings(),
    literals: Object.fromEntries(LITERALS.map((name) => [name, fields[name].value.trim()])),
  };
  const answer = await solve(question, job);
  job.report('Drawing the routes');
  solved = { question, answer };
  chart.setTie(knownTie(shown.raster) ?? fittedTie(answer.report));
  chart.showAnswer(answer);
  baseMap.refresh();
  answer.report.terminals.forEach(({ role, xy }) => terminals[role].mark(xy));
  placeLabels();
  showSummary(answer.report);
}

async function download(job) {
  save('routes.geojson', 'application/geo+json', await geoJson(solved.question, solved.answer, job));
}

async function start(job) {
  if (!isGeoServer) {
    await open(await demo(), job);
    return;
  }
  const layers = await publishedLayers();
  const prompt = Object.assign(new Option('Choose a layer', '', true, true), { disabled: true });
  byId('layer').replaceChildren(prompt, ...layers.map((id) => new Option(layerName(id), id)));
  byId('published').hidden = layers.length === 0;
  if (layers.includes(DEMO_LAYER)) {
    await open(fromLayer(DEMO_LAYER), job);
  }
}

onFile(byId('file'), (files) => activity.run((job) => open(fromFiles(files), job)));
byId('layer').onchange = ({ target }) => activity.run((job) => open(fromLayer(target.value), job));
byId('download').onclick = () => activity.run(download);
byId('fit').onclick = () => chart.fit();
[...fields].forEach((field) => field.addEventListener('input', inputsChanged));
byId('request').onsubmit = (event) => {
  event.preventDefault();
  activity.run(findRoutes);
};
activity.run(start);
