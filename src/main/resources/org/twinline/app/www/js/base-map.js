// Optional XYZ tiles under the raster.

const MERCATOR = 'EPSG:3857';

export class BaseMap {
  #layer = new ol.layer.Tile({ zIndex: -1 });
  #chart;
  #field;
  #note;

  constructor(chart, field, note) {
    this.#chart = chart;
    this.#field = field;
    this.#note = note;
    field.value = new URLSearchParams(location.search).get('tiles') ?? '';
    field.addEventListener('change', () => this.refresh());
    chart.map.addLayer(this.#layer);
  }

  /** Follows a change of the URL, or of the chart's tie to the ground. */
  refresh() {
    const { tie, map, wash } = this.#chart;
    const url = this.#field.value.trim();
    const shown = Boolean(url && tie);
    this.#note.textContent = url && !tie ? 'The tiles appear once routes are found, if the raster has a CRS.' : '';
    this.#layer.setSource(shown ? this.#tiles(url, tie, map.getView().getProjection()) : null);
    wash.setOpacity(shown ? 0.7 : 1);
  }

  #tiles(url, tie, projection) {
    ol.proj.addCoordinateTransforms(
      projection,
      MERCATOR,
      (point) => ol.proj.fromLonLat(tie.toLonLat(point)),
      (point) => tie.fromLonLat(ol.proj.toLonLat(point)),
    );
    const source = new ol.source.XYZ({ url, maxZoom: 19 });
    source.on('tileloaderror', () => {
      this.#note.textContent =
        "Some tiles did not load. Check the URL, and that the server's Content-Security-Policy allows its host.";
    });
    return source;
  }
}
