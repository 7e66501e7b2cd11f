// Optional XYZ tiles under the raster.

import { byId } from '../dom.js';
import { call, isGeoServer } from '../service/server.js';
import { current, watch } from '../state.js';

const MERCATOR = 'EPSG:3857';

export async function showBaseMap(map, shading) {
  const layer = new ol.layer.Tile({ zIndex: -1 });
  const field = byId('tiles');
  let offered = { url: '', credit: '' };
  const refresh = () => {
    const { ground } = current();
    const url = field.value.trim();
    const shown = Boolean(url && ground?.toLonLat);
    byId('tiles-note').textContent = url && ground && !shown ? 'The page cannot place tiles under this raster.' : '';
    byId('credit').textContent = shown && url === offered.url ? offered.credit : '';
    layer.setSource(shown ? tiles(url, ground, map.getView().getProjection()) : null);
    shading.setOpacity(shown ? 0.7 : 1);
  };
  map.addLayer(layer);
  field.addEventListener('change', refresh);
  watch(({ ground }) => [ground], refresh);
  if (!isGeoServer) {
    offered = await (await call('base-map.json')).json();
  }
  field.value = new URLSearchParams(location.search).get('tiles') ?? offered.url;
  refresh();
}

function tiles(url, ground, projection) {
  ol.proj.addCoordinateTransforms(
    projection,
    MERCATOR,
    (point) => ol.proj.fromLonLat(ground.toLonLat(point)),
    (point) => ground.fromLonLat(ol.proj.toLonLat(point)),
  );
  const source = new ol.source.XYZ({ url, maxZoom: 19 });
  source.on('tileloaderror', () => {
    byId('tiles-note').textContent = `Some tiles did not load. Check the URL, and ${
      isGeoServer ? "that GeoServer's Content-Security-Policy allows its host" : 'give it to twinline serve as --tiles'
    }.`;
  });
  return source;
}
