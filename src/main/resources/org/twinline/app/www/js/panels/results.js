// What can be done with the answer on show: saving it, writing it up, and seeing its leeway.

import { saveDocument, showLeeway } from '../actions/asking.js';
import { isFinal, leewayOnShow } from '../answer.js';
import { byId } from '../dom.js';
import { saveJson } from '../files.js';
import { isGeoServer } from '../service/server.js';
import { current, update, watch } from '../state.js';

/** The formats that the server writes, by the ending of their files. GeoServer writes only the Shapefile. */
const TYPES = {
  gpkg: 'application/geopackage+sqlite3',
  zip: 'application/zip',
  kmz: 'application/vnd.google-earth.kmz',
  csv: 'text/csv',
};

export function offerResults(activity) {
  const saveFromServer = (wanted) => activity.run((job) => saveDocument(wanted, job));
  byId('download').onclick = () => {
    const { value: ending } = byId('format');
    if (ending in TYPES) {
      saveFromServer({ output: isGeoServer ? 'routes' : 'file', type: TYPES[ending], name: `routes.${ending}` });
    } else {
      saveJson('routes.geojson', 'application/geo+json', current().answer.geoJson);
    }
  };
  byId('download-report').onclick = () => saveJson('report.json', 'application/json', current().answer.report);
  byId('download-study').onclick = () => {
    const texts = { title: byId('study-title').value, currency: byId('study-currency').value };
    saveFromServer({ output: 'study', type: 'text/html', name: 'study.html', texts });
  };
  byId('leeway').onclick = () => (leewayOnShow(current()) ? update({ leeway: undefined }) : activity.run(showLeeway));
  watch(
    (state) => [leewayOnShow(state) !== undefined],
    (shown) => {
      byId('leeway').setAttribute('aria-pressed', shown);
      byId('leeway-key').hidden = !shown;
    },
  );
  watch(
    (state) => [isFinal(state), state.answer?.question.process],
    (final, process) => {
      byId('download').disabled = byId('download-report').disabled = !final;
      for (const id of ['download-study', 'leeway', 'keep', 'publish']) {
        byId(id).disabled = !final || process !== 'Corridors';
      }
    },
  );
}
