// The plan's geometry on the map. No-go areas and shared points can be drawn and reshaped; layers are only shown.

import { byId } from '../dom.js';
import { isPublished } from '../plan/plan.js';
import { current, edit, update, watch } from '../state.js';
import { drawingOf } from './published.js';
import * as symbols from './symbols.js';

const { LineString, Point, Polygon } = ol.geom;

/** Returns the keyboard's way to draw an area: `addCorner` and `finish`. */
export function showSketches(map) {
  const [files, sketches] = [new ol.source.Vector(), new ol.source.Vector()];
  map
    .getLayers()
    .extend([new ol.layer.Vector({ source: files, zIndex: 1 }), new ol.layer.Vector({ source: sketches, zIndex: 3 })]);
  showLayers(files);

  let drawn = { areas: [], shared: [] };
  watch(
    ({ plan }) => [plan.areas, plan.shared],
    (areas, shared) => {
      drawn = {
        areas: areas.map((ring, i) => symbols.styled(new Polygon([ring]), symbols.numberedNoGo(i + 1))),
        shared: shared.map((point, i) => symbols.styled(new Point(point), symbols.shared(i + 1))),
      };
      sketches.clear();
      sketches.addFeatures([...drawn.areas, ...drawn.shared]);
    },
  );
  const modify = new ol.interaction.Modify({ source: sketches });
  map.addInteraction(modify);
  // Not at once: the interaction is still at work on the features that an edit replaces.
  modify.on('modifyend', () =>
    queueMicrotask(() =>
      edit({
        areas: drawn.areas.map((area) => area.getGeometry().getCoordinates()[0]),
        shared: drawn.shared.map((point) => point.getGeometry().getCoordinates()),
      }),
    ),
  );
  watch(
    ({ tool }) => [tool],
    (tool) => modify.setActive(tool === undefined),
  );
  return drawing(map);
}

function showLayers(source) {
  let latest;
  watch(
    ({ plan, ground }) => [ground, plan.barriers, plan.crossings, plan.existing],
    (_, ...lists) => {
      latest = lists;
      const notes = new Set();
      const styles = [symbols.noGo, symbols.crossed, symbols.existing];
      source.clear();
      byId('drawing-notes').textContent = '';
      lists.forEach((list, i) =>
        list.forEach(async (entry) => {
          const { shapes, note } = isPublished(entry) ? await drawingOf(entry, current()) : entry;
          if (latest === lists) {
            const geometry = ({ type, coordinates }) => new (type === 'Polygon' ? Polygon : LineString)(coordinates);
            source.addFeatures(shapes.map((shape) => symbols.styled(geometry(shape), styles[i])));
            byId('drawing-notes').textContent = [...notes.add(note)].filter(Boolean).join(' ');
          }
        }),
      );
    },
  );
}

function drawing(map) {
  const draw = new ol.interaction.Draw({
    type: 'Polygon',
    style: [symbols.noGo, ...ol.style.Style.createEditingStyle().Point],
  });
  let sketch;
  map.addInteraction(draw);
  draw.setActive(false);
  draw.on('drawstart', ({ feature }) => (sketch = feature));
  draw.on('drawend', ({ feature }) => {
    edit({ areas: [...current().plan.areas, feature.getGeometry().getCoordinates()[0]] });
    // Not at once: the drawing that has just ended is still being cleared away.
    queueMicrotask(() => update({ tool: undefined }));
  });
  watch(
    ({ tool }) => [tool],
    (tool) => {
      sketch = undefined;
      draw.setActive(tool === 'area');
    },
  );
  return {
    addCorner: (point) => draw.appendCoordinates([point]),
    // It needs three corners besides the one that follows the pointer.
    finish: () => sketch?.getGeometry().getCoordinates()[0].length >= 5 && draw.finishDrawing(),
  };
}
