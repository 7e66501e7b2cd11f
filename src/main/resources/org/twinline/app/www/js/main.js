// Joins the controls to the actions, and the parts of the page to the state.

import { ask, reroute, shareBottleneck } from './actions/asking.js';
import { openLayer, openPublished } from './actions/layers.js';
import { newPlan, openFiles, openPlan, replacePlan, start } from './actions/opening.js';
import { byId } from './dom.js';
import { onDrop, onPick, readJson, saveJson } from './files.js';
import { showBaseMap } from './map/base-map.js';
import { showOverlays } from './map/overlays.js';
import { showAnswer } from './map/routes.js';
import { showSketches } from './map/sketches.js';
import { showTerminals } from './map/terminals.js';
import { offerTools } from './map/tools.js';
import { createMap } from './map/view.js';
import { Activity } from './panels/activity.js';
import { showAlternatives } from './panels/alternatives.js';
import { showFields } from './panels/fields.js';
import { chooseRole, showItems } from './panels/items.js';
import { showRaster } from './panels/legend.js';
import { offerPublishing } from './panels/publishing.js';
import { offerRasters } from './panels/rasters.js';
import { offerResults } from './panels/results.js';
import { showSummary } from './panels/summary.js';
import { showTradeoff } from './panels/tradeoff.js';
import { keepPlan } from './plan/keeping.js';
import { toPlanFile } from './plan/plan-file.js';
import { LAYERS, asks } from './plan/plan.js';
import { isGeoServer } from './service/server.js';
import { current, update, watch } from './state.js';

const activity = new Activity();
const { map, shading } = createMap(byId('map'));
showBaseMap(map, shading);
offerTools(map, showSketches(map));
showAnswer(map);
showOverlays(map);
offerResults(activity);
showTerminals(map);
[showRaster, showFields, showItems, showSummary, showTradeoff, showAlternatives, keepPlan].forEach((follow) =>
  follow(),
);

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
  ({ moves }) => [moves],
  () => activity.run(reroute),
);
watch(
  ({ replaced }) => [replaced],
  (replaced) => (byId('undo').hidden = !replaced),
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
for (const role of LAYERS) {
  onPick(byId(`${role}-file`), (files) => activity.run((job) => openLayer(files, role, chooseRole, job)));
}

byId('request').onsubmit = (event) => {
  event.preventDefault();
  const compares = document.activeElement.name === 'separations';
  activity.run((job) => ask(compares ? 'Tradeoff' : 'Corridors', job));
};
byId('compare').onclick = () => activity.run((job) => ask('Tradeoff', job));
byId('share').onclick = () => activity.run((job) => shareBottleneck(current().pinch.sharing, job));
byId('undo').onclick = () => replacePlan(current().replaced);
byId('new-plan').onclick = newPlan;
byId('save-plan').onclick = () => saveJson('plan.twinline.json', 'application/json', toPlanFile(current()));

byId('add-published').onclick = () => activity.run((job) => openPublished(chooseRole, job));

if (isGeoServer) {
  document.querySelectorAll('.needs-serve').forEach((part) => part.remove());
  document.querySelectorAll('.needs-geoserver').forEach((part) => (part.hidden = false));
  offerRasters(activity);
  offerPublishing(activity);
}
activity.run(start);
