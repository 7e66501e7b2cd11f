// Writes numbers and messages for people to read, as the command line does.

import catalog from '../lib/inputs.js';

/** Rounds only the fraction: whole digits are all kept. */
export function number(value, digits = 6) {
  const whole = Math.abs(value) >= 10 ** (digits - 1);
  return value.toLocaleString('en-US', whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

export function length(metres) {
  return metres < 1000 ? `${number(metres, 4)} m` : `${number(metres / 1000, 4)} km`;
}

// The form has no field for the raster's CRS, so a message names the tool that sets it.
const WORDS = { ...catalog.words, costCrs: 'gdal_translate -a_srs', 'shared=': 'a shared point at ' };

const NAME = new RegExp(
  String.raw`"[^"]*"|“[^”]*”|(?<![\w/\\.:|~-])(?:${Object.keys(WORDS).join('|')})(?:(?<==)|(?![\w/\\|]|[.:-]\w))`,
  'g',
);

/** Puts the names of a process's inputs into the words of the form. Paths and what is quoted are the user's own, and stay. */
export const plain = (message) => message.replace(NAME, (found) => WORDS[found] ?? found);

export const COST_PER = { m: 'metre', km: 'kilometre', cell: 'cell' };

const METRES_IN = { '': 1, m: 1, km: 1000, mi: 1609.344, ft: 0.3048 };

/** Returns the metres of a text such as "5 km", if it is a length. The server has the last word. */
export function parseLength(text) {
  const [, amount, unit] = text.match(/^\s*(\d+\.?\d*|\.\d+)\s*(m|km|mi|ft|)\s*$/i) ?? [];
  return amount && amount * METRES_IN[unit.toLowerCase()];
}
