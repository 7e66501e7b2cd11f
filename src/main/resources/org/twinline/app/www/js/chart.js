// The map: the raster and an answer, drawn in the raster's own coordinates.

import { circle, distance } from './earth.js';
import { length } from './figures.js';
import * as symbols from './symbols.js';
import { wash } from './wash.js';

const { LineString, Polygon } = ol.geom;

/** Room for the tools above the raster and the scale bar below, in pixels. */
const PADDING = [60, 24, 36, 24];

export class Chart {
  /** How the raster's coordinates relate to the ground, once that is known. */
  tie;
  wash = new ol.layer.Image();
  #frame = new ol.layer.Vector({ source: new ol.source.Vector(), style: symbols.outline });
  #answer = new ol.layer.Vector({ source: new ol.source.Vector(), zIndex: 2 });
  #scaleBar = new ol.control.ScaleLine();
  #extent;

  constructor(target) {
    this.map = new ol.Map({
      target,
      layers: [this.wash, this.#frame, this.#answer],
      controls: [new ol.control.Zoom()],
      interactions: ol.interaction.defaults
        .defaults({
          altShiftDragRotate: false,
          pinchRotate: false,
          doubleClickZoom: false,
          keyboard: false,
        })
        .extend([new ol.interaction.KeyboardPan({ pixelDelta: 32, duration: 0 }), new ol.interaction.KeyboardZoom()]),
    });
  }

  /** Shows a raster and returns the ends of its colour scale. */
  showRaster(raster, tie) {
    this.#extent = ol.extent.boundingExtent(raster.outline);
    const span = Math.max(...ol.extent.getSize(this.#extent));
    // OpenLayers keeps transforms and tile grids by code, so each raster needs a code of its own.
    const projection = new ol.proj.Projection({
      code: `raster:${ol.util.getUid(raster)}`,
      units: 'm',
      extent: ol.extent.buffer(this.#extent, span),
      getPointResolution: (resolution, [x, y]) => distance(this.tie, [x, y], [x + resolution, y]),
    });
    const { scale, source } = wash(raster, projection);
    this.map.setView(
      new ol.View({ projection, maxResolution: span / 200, minResolution: Math.min(raster.cell / 64, span / 4000) }),
    );
    this.wash.setSource(source);
    this.#frame.setSource(new ol.source.Vector({ features: [new ol.Feature(new LineString(raster.outline))] }));
    this.setTie(tie);
    this.clearAnswer();
    this.fit();
    return scale;
  }

  setTie(tie) {
    this.tie = tie;
    this.map.removeControl(this.#scaleBar);
    if (tie) {
      this.map.addControl(this.#scaleBar);
    }
  }

  fit() {
    this.map.getView().fit(this.#extent, { padding: PADDING });
  }

  showAnswer({ report, lines }) {
    this.clearAnswer();
    if (report.terminal_radius_m) {
      report.terminals.forEach(({ xy }) =>
        this.#draw(new Polygon([circle(this.tie, xy, report.terminal_radius_m)]), symbols.zone),
      );
    }
    lines.map((vertices) => new LineString(vertices)).forEach((path, i) => this.#draw(path, symbols.route(i, path)));
    if (report.closest_approach) {
      const { from, to, distance_m: metres } = report.closest_approach;
      const path = new LineString([from.xy, to.xy]);
      this.#draw(path, symbols.approach(length(metres), path));
    }
  }

  fadeAnswer() {
    this.#answer.setOpacity(0.3);
  }

  clearAnswer() {
    this.#answer.getSource().clear();
    this.#answer.setOpacity(1);
  }

  #draw(geometry, style) {
    const feature = new ol.Feature(geometry);
    feature.setStyle(style);
    this.#answer.getSource().addFeature(feature);
  }
}
