// Writes numbers for people to read, as the command line does.

/** Rounds only the fraction: whole digits are all kept. */
export function number(value, digits = 6) {
  const whole = Math.abs(value) >= 10 ** (digits - 1);
  return value.toLocaleString('en-US', whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

export function length(metres) {
  return metres < 1000 ? `${number(metres, 4)} m` : `${number(metres / 1000, 4)} km`;
}

export const percent = (value) => `${value.toFixed(1)}%`;
