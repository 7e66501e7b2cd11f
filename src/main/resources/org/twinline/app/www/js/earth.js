// Ties a raster's coordinates to the ground, for drawing only: zones, the scale bar and the base map.
// A tie has `toLonLat` and `fromLonLat`. The page is offline and has no EPSG database.

const RADIUS = 6_371_008.8;
const RIM_POINTS = 128;

/** A third point fixes the shear only if it lies this far, in baselines, from the line of the first two. */
const OFF_LINE = 0.05;

const radians = (degrees) => (degrees * Math.PI) / 180;

/** Returns the tie of a CRS that OpenLayers knows: lon/lat, Web Mercator, and UTM on WGS 84. */
export function knownTie({ geographic, code }) {
  if (geographic) {
    return { toLonLat: (point) => point, fromLonLat: (point) => point };
  }
  return code && ol.proj.get(code)
    ? { toLonLat: (point) => ol.proj.toLonLat(point, code), fromLonLat: (point) => ol.proj.fromLonLat(point, code) }
    : undefined;
}

/** Fits a tie to the places that a report gives in both coordinates. Near them, every map is affine to a tangent plane. */
export function fittedTie({ terminals, closest_approach: approach }) {
  const [first, second] = terminals;
  if (!first.lon_lat) {
    return undefined;
  }
  const plane = tangentPlane(first.lon_lat);
  const offsets = (place) => [[place.xy[0] - first.xy[0], place.xy[1] - first.xy[1]], plane.fromLonLat(place.lon_lat)];
  const base = offsets(second);
  const area = ([other]) => Math.abs(cross(base[0], other));
  const [third] = (approach ? [approach.from, approach.to] : []).map(offsets).sort((p, q) => area(q) - area(p));
  const side = third && area(third) > OFF_LINE * Math.hypot(...base[0]) ** 2 ? third : base.map(([x, y]) => [-y, x]);
  const [onMap, onPlane] = [0, 1].map((i) => [base[i], side[i]]);
  return {
    toLonLat: ([x, y]) => plane.toLonLat(rebase([x - first.xy[0], y - first.xy[1]], onMap, onPlane)),
    fromLonLat: (lonLat) => ol.coordinate.add(rebase(plane.fromLonLat(lonLat), onPlane, onMap), first.xy),
  };
}

/** Without a tie, a map unit is taken for a metre, as the server does for a raster that has no CRS. */
export function distance(tie, from, to) {
  return tie
    ? ol.sphere.getDistance(tie.toLonLat(from), tie.toLonLat(to))
    : Math.hypot(to[0] - from[0], to[1] - from[1]);
}

export function circle(tie, centre, metres) {
  const plane = tie && tangentPlane(tie.toLonLat(centre));
  return Array.from({ length: RIM_POINTS + 1 }, (_, i) => {
    const offset = ol.coordinate.rotate([metres, 0], (2 * Math.PI * i) / RIM_POINTS);
    return tie ? tie.fromLonLat(plane.toLonLat(offset)) : ol.coordinate.add(offset, centre);
  });
}

const cross = (p, q) => p[0] * q[1] - p[1] * q[0];

/** Applies the linear map that takes one pair of vectors to another. */
function rebase(vector, [p, q], [toP, toQ]) {
  const [s, t] = [cross(vector, q) / cross(p, q), cross(p, vector) / cross(p, q)];
  return [s * toP[0] + t * toQ[0], s * toP[1] + t * toQ[1]];
}

/** The azimuthal equidistant projection about a point, in metres east and north. */
function tangentPlane(centre) {
  const latitude = radians(centre[1]);
  return {
    toLonLat: ([x, y]) => ol.sphere.offset(centre, Math.hypot(x, y), Math.atan2(x, y), RADIUS),
    fromLonLat(lonLat) {
      const [turn, other] = [radians(lonLat[0] - centre[0]), radians(lonLat[1])];
      const bearing = Math.atan2(
        Math.sin(turn) * Math.cos(other),
        Math.cos(latitude) * Math.sin(other) - Math.sin(latitude) * Math.cos(other) * Math.cos(turn),
      );
      const metres = ol.sphere.getDistance(centre, lonLat, RADIUS);
      return [metres * Math.sin(bearing), metres * Math.cos(bearing)];
    },
  };
}
