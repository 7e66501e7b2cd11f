// The list of GeoServer's published rasters.

import { openRaster } from '../actions/opening.js';
import { byId } from '../dom.js';
import { coverageId, fromLayer, layerName, publishedRasters } from '../raster/sources.js';
import { current, watch } from '../state.js';

export async function offerRasters(activity) {
  const [list, typed] = ['layer', 'layer-name'].map(byId);
  const [prompt, another] = list.options;
  const options = new Map();
  const show = (...more) => {
    more.filter((id) => id && !options.has(id)).forEach((id) => options.set(id, new Option(layerName(id), id)));
    list.replaceChildren(prompt, ...[...options.keys()].sort().map((id) => options.get(id)), another);
    list.value = typed.hidden ? (current().source?.layer ?? '') : another.value;
  };
  const open = (id) => activity.run((job) => openRaster(fromLayer(id), job));
  list.onchange = async () => {
    const wanted = list.value;
    typed.hidden = !another.selected;
    if (typed.hidden) {
      await open(wanted);
    }
    // The list names what is on show, unless the user has already moved on in it.
    if (typed.hidden && list.value === wanted) {
      show();
    }
  };
  typed.onchange = () => typed.value.trim() && open(coverageId(typed.value.trim()));
  watch(
    ({ source }) => [source],
    (source) => {
      typed.hidden = true;
      show(source.layer);
    },
  );
  try {
    for await (const found of publishedRasters()) {
      show(...found);
    }
  } catch {
    // A service is switched off, or its capabilities fail. A raster can still be typed.
    another.textContent = 'Another, by its name (the list is incomplete)';
  }
}
