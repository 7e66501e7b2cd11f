// The map and its raster, drawn in the raster's own coordinates.

import { byId } from '../dom.js';
import { distance } from '../raster/ground.js';
import { current, watch } from '../state.js';
import { shadedSource } from './shading.js';
import * as symbols from './symbols.js';

/** Room for the tools above and the scale bar below, in pixels. */
const PADDING = [70, 24, 36, 24];

export const zoomTo = (map, points) => map.getView().fit(ol.extent.boundingExtent(points), { padding: PADDING });

/** Returns the `map`, and the layer of the raster's `shading`. */
export function createMap(target) {
  const shading = new ol.layer.Image();
  const frame = new ol.layer.Vector({ style: symbols.outline });
  const scaleBar = new ol.control.ScaleLine();
  const map = new ol.Map({
    target,
    layers: [shading, frame],
    controls: [new ol.control.Zoom()],
    interactions: ol.interaction.defaults
      .defaults({ altShiftDragRotate: false, pinchRotate: false, doubleClickZoom: false, keyboard: false })
      .extend([new ol.interaction.KeyboardPan({ pixelDelta: 32, duration: 0 }), new ol.interaction.KeyboardZoom()]),
  });
  watch(
    ({ raster, ground }) => [raster, ground],
    (raster, ground) => {
      map.setView(viewOf(raster, ground));
      shading.setSource(shadedSource(raster, map.getView().getProjection()));
      frame.setSource(new ol.source.Vector({ features: [new ol.Feature(new ol.geom.LineString(raster.outline))] }));
      scaleBar.setMap(ground.toLonLat ? map : null);
      zoomTo(map, raster.outline);
    },
  );
  byId('fit').onclick = () => zoomTo(map, current().raster.outline);
  return { map, shading };
}

function viewOf(raster, ground) {
  const extent = ol.extent.boundingExtent(raster.outline);
  const span = Math.max(...ol.extent.getSize(extent));
  // OpenLayers keeps transforms and tile grids by code, so each raster needs a code of its own.
  const projection = new ol.proj.Projection({
    code: `raster:${ol.util.getUid(raster)}`,
    units: 'm',
    extent: ol.extent.buffer(extent, span),
    getPointResolution: (resolution, [x, y]) => distance(ground, [x, y], [x + resolution, y]),
  });
  return new ol.View({ projection, maxResolution: span / 150, minResolution: Math.min(raster.cell / 64, span / 4000) });
}
