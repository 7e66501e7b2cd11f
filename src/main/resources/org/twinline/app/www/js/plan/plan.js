// A plan: all that the user has said about a raster. Its geometry is in the raster's own coordinates.

import catalog from '../../lib/inputs.js';
import { byId } from '../dom.js';

const { corridors, tradeoff } = catalog.processes;

/** The `title`, `help` and `byDefault` of each input that a field can be named after. */
export const INPUTS = { ...tradeoff, ...corridors };

/** The fields of the form, as typed. At first they are blank, or hold the default if they are menus. */
export const TEXTS = Object.fromEntries(
  [...byId('request').elements]
    .filter((field) => field.name)
    .map((field) => [field.name, field.options ? INPUTS[field.name].byDefault : '']),
);

/** The inputs that take layers. A layer has a `name`, and either `shapes` or a published `layer` and its `filter`. */
export const LAYERS = ['barriers', 'existing', 'crossings'];

export const isPublished = (entry) => 'layer' in entry;

/** `areas` are closed rings and `shared` points. The others are layers. */
export const BLANK = Object.freeze({ ...TEXTS, areas: [], shared: [], barriers: [], existing: [], crossings: [] });

/** Returns the keys of a plan that a process reads. */
export const keysFor = (process) =>
  Object.keys(BLANK).filter((key) => !(key in TEXTS) || key in catalog.processes[process.toLowerCase()]);

/** Tells whether a plan still asks a question. */
export const asks = (plan, question) => keysFor(question.process).every((key) => plan[key] === question.plan[key]);

/** Returns the point in a text such as "3, 4", if it is one. */
export function parsePoint(text) {
  const point = text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map(Number);
  return point.length === 2 && point.every(Number.isFinite) ? point : undefined;
}

/** Keeps as many decimals as tell apart hundredths of a cell. */
export function pointText(point, raster) {
  const decimals = Math.max(0, Math.ceil(-Math.log10(raster.cell / 100)));
  return point.map((ordinate) => Number(ordinate.toFixed(decimals))).join(', ');
}
