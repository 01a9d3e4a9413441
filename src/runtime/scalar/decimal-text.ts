const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** So few digits and their power of ten are both exact doubles, so one division rounds as `Number` does. */
const MOST_DIGITS = 15;

/** The number that short text such as `-12.50` spells, read in place. Any other value is given back as it is. */
export function plainDecimal(value: unknown): unknown {
  if (typeof value !== 'string' || value.length === 0 || value.length > MOST_DIGITS) return value;
  const start = +(value.charCodeAt(0) === MINUS);
  let digits = 0;
  let scale = 0;
  for (let at = start; at < value.length; at++) {
    const code = value.charCodeAt(at);
    if ((code ^ ZERO) < 10) {
      digits = digits * 10 + (code ^ ZERO);
      scale *= 10;
    } else if (code === POINT && scale === 0 && at > start) scale = 1;
    else return value;
  }
  return start === value.length ? value : (start ? -digits : digits) / (scale || 1);
}
