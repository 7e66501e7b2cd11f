// How a raster lies on the ground. The server says what its CRS is, and proj4js computes it.
// A ground has `metresPerUnit`; `isPlane` if the raster has no CRS; and `toLonLat`, `fromLonLat` and `lonLatExtent`
// if proj4js agrees with the server.

import { measure } from '../service/processes.js';

const RIM_POINTS = 128;
const PROBES = [0.1, 0.5, 0.9];
const MOST_CELLS_OFF = 0.1;

export async function locate(source, raster, job) {
  const probes = PROBES.flatMap((across) =>
    PROBES.map((down) => raster.toWorld([across * raster.cols, down * raster.rows])),
  );
  const step = raster.cell / 16;
  // A raster that the server refuses is still drawn. Asking for routes gives the reason.
  const report = await measure(
    source,
    probes.map(([x, y]) => [
      [x, y],
      [x + step, y],
    ]),
    job,
  ).catch(() => job.signal.throwIfAborted());
  if (!report) {
    return { metresPerUnit: 1 };
  }
  const metresPerUnit = report.routes[Math.floor(probes.length / 2)].length_m / step;
  return { metresPerUnit, isPlane: !report.crs_wkt, ...(report.crs_wkt && projection(report, raster)) };
}

function projection({ crs_wkt: wkt, zones: places }, raster) {
  try {
    // The page's coordinates run east and north, whatever order the CRS states.
    const { forward, inverse } = proj4('EPSG:4326', wkt.replace(/,\s*AXIS\[[^\]]*\]/g, ''));
    const [middle] = ol.extent.getCenter(ol.extent.boundingExtent(raster.outline));
    const project = (lonLat) => {
      const [x, y] = forward([...lonLat]);
      return [raster.geographic ? x + 360 * Math.round((middle - x) / 360) : x, y];
    };
    // The server picks a datum shift for the raster's region. Over one raster, it differs from any other by a constant.
    const misses = places.map(({ xy, lon_lat: lonLat }) =>
      project(lonLat).map((ordinate, axis) => xy[axis] - ordinate),
    );
    const [dx, dy] = [0, 1].map((axis) => misses.reduce((sum, miss) => sum + miss[axis], 0) / misses.length);
    if (!misses.every(([x, y]) => Math.hypot(x - dx, y - dy) <= MOST_CELLS_OFF * raster.cell)) {
      return undefined;
    }
    const toLonLat = ([x, y]) => inverse([x - dx, y - dy]);
    const box = ol.extent.boundingExtent([...raster.outline.map(toLonLat), ...places.map((each) => each.lon_lat)]);
    return {
      toLonLat,
      fromLonLat: (lonLat) => ol.coordinate.add(project(lonLat), [dx, dy]),
      lonLatExtent: ol.extent.buffer(box, 0.2 * Math.max(...ol.extent.getSize(box))),
    };
  } catch {
    // proj4js lacks this projection.
    return undefined;
  }
}

/** Reads a point as the server does: in the raster's coordinates if that puts it on the raster, else as lon/lat. */
export function place(point, { raster, ground }) {
  const isOn = (candidate) => new ol.geom.Polygon([raster.outline]).intersectsCoordinate(candidate);
  const asLonLat = !isOn(point) && Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90 && ground.fromLonLat?.(point);
  return asLonLat && isOn(asLonLat) ? asLonLat : point;
}

export const distance = ({ toLonLat, metresPerUnit }, from, to) =>
  toLonLat ? ol.sphere.getDistance(toLonLat(from), toLonLat(to)) : metresPerUnit * ol.coordinate.distance(from, to);

export const circle = ({ toLonLat, fromLonLat, metresPerUnit }, centre, metres) =>
  Array.from({ length: RIM_POINTS + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / RIM_POINTS;
    return toLonLat
      ? fromLonLat(ol.sphere.offset(toLonLat(centre), metres, angle))
      : ol.coordinate.add(ol.coordinate.rotate([metres / metresPerUnit, 0], angle), centre);
  });
