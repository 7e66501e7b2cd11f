// Joins the controls to the actions, and the parts of the page to the state.

import { addLayer, ask, newPlan, openFiles, openPlan, openRaster, shareBottleneck, start } from './actions.js';
import { byId } from './dom.js';
import { onDrop, onPick, readJson, save } from './files.js';
import { showBaseMap } from './map/base-map.js';
import { showAnswer } from './map/routes.js';
import { showSketches } from './map/sketches.js';
import { showTerminals } from './map/terminals.js';
import { offerTools } from './map/tools.js';
import { createMap } from './map/view.js';
import { Activity } from './panels/activity.js';
import { showFields } from './panels/fields.js';
import { chooseRole, showItems } from './panels/items.js';
import { showRaster } from './panels/legend.js';
import { showSummary } from './panels/summary.js';
import { showTradeoff } from './panels/tradeoff.js';
import { keepPlan } from './plan/keeping.js';
import { toPlanFile } from './plan/plan-file.js';
import { asks } from './plan/plan.js';
import { fromLayer, layerName, publishedLayers } from './raster/sources.js';
import { current, update, watch } from './state.js';

const activity = new Activity();
const { map, shading } = createMap(byId('map'));
showBaseMap(map, shading);
offerTools(map, showSketches(map));
showAnswer(map);
showTerminals(map);
[showRaster, showFields, showItems, showSummary, showTradeoff, keepPlan].forEach((follow) => follow());

// A change of the plan makes the running job, or its refusal, obsolete.
watch(
  ({ plan, question }) => [question !== undefined && !asks(plan, question)],
  (obsolete) => {
    if (obsolete) {
      activity.cancel();
      update({ question: undefined, pinch: undefined });
    }
  },
);
watch(
  ({ raster }) => [raster],
  () => document.querySelectorAll('.needs-raster').forEach((control) => (control.disabled = false)),
);
watch(
  ({ pinch }) => [pinch],
  (pinch) => (byId('share').hidden = !(pinch?.sharing.length > 0)),
);

const open = (files) => activity.run((job) => openFiles(files, chooseRole, job));
onDrop(open);
onPick(byId('file'), open);
onPick(byId('plan-file'), ([file]) => activity.run(async (job) => openPlan(file.name, await readJson(file), job)));
for (const role of ['barriers', 'existing']) {
  onPick(byId(`${role}-file`), ([file]) => activity.run(async () => addLayer(role, file.name, await readJson(file))));
}

byId('request').onsubmit = (event) => {
  event.preventDefault();
  const compares = document.activeElement.name === 'separations';
  activity.run((job) => ask(compares ? 'Tradeoff' : 'Corridors', job));
};
byId('compare').onclick = () => activity.run((job) => ask('Tradeoff', job));
byId('share').onclick = () => activity.run((job) => shareBottleneck(current().pinch.sharing, job));
byId('download').onclick = () => save('routes.geojson', 'application/geo+json', current().answer.geoJson);
byId('download-report').onclick = () => save('report.json', 'application/json', current().answer.report);
byId('new-plan').onclick = newPlan;
byId('save-plan').onclick = () => save('plan.twinline.json', 'application/json', toPlanFile(current()));

byId('layer').onchange = async ({ target }) => {
  const wanted = target.value;
  await activity.run((job) => openRaster(fromLayer(wanted), job));
  // The list names what is on show, unless the user has already moved on in it.
  if (target.value === wanted) {
    target.value = current().source?.layer ?? '';
  }
};

activity.run(async (job) => {
  const layers = await publishedLayers();
  byId('layer').append(...layers.map((id) => new Option(layerName(id), id)));
  byId('published').hidden = layers.length === 0;
  await start(layers, job);
});
