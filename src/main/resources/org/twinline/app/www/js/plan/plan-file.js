// A plan as it is saved, in a file and in the browser. docs/map.md describes the format.

import { BLANK, TEXTS, isPublished } from './plan.js';

const FORMAT = 'twinline-plan';
const VERSION = 1;

const listOf =
  (isItem, fewest = 0) =>
  (value) =>
    Array.isArray(value) && value.length >= fewest && value.every(isItem);

const isText = (value) => typeof value === 'string';
const isPoint = (value) => listOf(Number.isFinite)(value) && value.length === 2;
const isRing = (value) => listOf(isPoint, 4)(value) && `${value[0]}` === `${value.at(-1)}`;
const isLine = (shape) => shape?.type === 'LineString' && listOf(isPoint, 2)(shape.coordinates);
const isPolygon = (shape) => shape?.type === 'Polygon' && listOf(isRing, 1)(shape.coordinates);
const isFile = (isShape, file) => listOf(isShape)(file.shapes) && listOf(isText)(file.warnings ?? []);
const isReference = ({ layer, filter = '', shapes }) => isText(layer) && isText(filter) && shapes === undefined;
const layersOf = (isShape) =>
  listOf((entry) => isText(entry?.name) && (isPublished(entry) ? isReference(entry) : isFile(isShape, entry)));

const CHECKS = new Map([
  ...Object.keys(TEXTS).map((key) => [key, isText]),
  ['routes', (value) => isText(value) && /^[1-6]$/.test(value)],
  ['costPer', (value) => ['m', 'km', 'cell'].includes(value)],
  ['areas', listOf(isRing)],
  ['shared', listOf(isPoint)],
  ['barriers', layersOf((shape) => isLine(shape) || isPolygon(shape))],
  ['existing', layersOf(isLine)],
  ['crossings', layersOf(isLine)],
]);

export const isPlanFile = (json) => json?.format === FORMAT;

export const toPlanFile = ({ source, raster, plan }) => ({
  format: FORMAT,
  version: VERSION,
  raster: {
    name: source.name,
    layer: source.layer,
    demo: source.demo,
    code: raster.code,
    size: raster.size,
    outline: raster.outline,
  },
  plan,
});

/** Returns the `plan`, and what the file says of its `raster`. Nothing in it is passed over. */
export function fromPlanFile(name, json) {
  if (!isPlanFile(json)) {
    throw new Error(`${name} is not a plan saved by this page.`);
  }
  const { version, raster, plan } = json;
  if (version !== VERSION) {
    throw new Error(
      `${name} is a plan of version ${version}, and this page reads version ${VERSION}. Update Twinline.`,
    );
  }
  if (
    !isText(raster?.name) ||
    !isPoint(raster.size) ||
    !listOf(isPoint, 5)(raster.outline) ||
    !(plan instanceof Object)
  ) {
    throw new Error(`${name} is damaged: it lacks its raster or its plan.`);
  }
  const [faulty] = Object.entries(plan).find(([key, value]) => !CHECKS.get(key)?.(value)) ?? [];
  if (faulty !== undefined) {
    throw new Error(`${name} is damaged: "${faulty}" cannot be read.`);
  }
  return { raster, plan: Object.freeze({ ...BLANK, ...plan }) };
}

/** A plan's coordinates hold only on a raster that lies where its own did. */
export function liesAlike(saved, raster) {
  const code = [saved.code, raster.code];
  return (
    (code.includes(undefined) || code[0] === code[1]) &&
    raster.outline.every((corner, i) => ol.coordinate.distance(corner, saved.outline[i]) <= raster.cell)
  );
}
