// The form that publishes the routes on show as a layer of the GeoServer.

import { publish } from '../actions/publishing.js';
import { byId } from '../dom.js';
import { layerName } from '../raster/sources.js';
import { watch } from '../state.js';

export function offerPublishing(activity) {
  const field = (key) => byId(`publish-${key}`);
  byId('publish-form').onsubmit = (event) => {
    event.preventDefault();
    const [workspace, name, user] = ['workspace', 'name', 'user'].map((key) => field(key).value.trim());
    const { value: password } = field('password');
    field('password').value = '';
    byId('publication').hidden = true;
    activity.run(async (job) => {
      const { layer, address } = await publish({ workspace, name, user, password }, job);
      byId('publication-name').textContent = layer;
      Object.assign(byId('publication-address'), { href: address, textContent: address });
      byId('publication').hidden = false;
      byId('publication').scrollIntoView({ block: 'nearest' });
    });
  };
  watch(
    ({ source }) => [source?.layer],
    (layer) => (field('workspace').value = layer ? layerName(layer).split(':')[0] : field('workspace').value),
  );
}
