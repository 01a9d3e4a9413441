/** SQL counts text in code points, and JavaScript in UTF-16 code units. An offset is in code units. */

/** How many code units the code point at an offset takes. */
export function widthAt(text: string, offset: number): number {
  return (text.charCodeAt(offset) & 0xfc00) === 0xd800 && (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;
}

/** How many code units the code point that ends at an offset takes. */
export function widthBefore(text: string, offset: number): number {
  return offset > 1 ? widthAt(text, offset - 2) : 1;
}

/** The offset that lies `count` code points after `start`, or the text's end. */
export function advance(text: string, start: number, count: number): number {
  if (count >= text.length - start) return text.length;
  let offset = start;
  for (let left = count; left > 0 && offset < text.length; left--) offset += widthAt(text, offset);
  return offset;
}

/** The offset of the last `count` code points. */
export function retreat(text: string, count: number): number {
  let offset = text.length;
  for (let left = count; left > 0 && offset > 0; left--) offset -= widthBefore(text, offset);
  return offset;
}

/** How many code points lie before an offset. */
export function countPoints(text: string, end: number): number {
  // The search costs more than a short loop, and much less than a long one.
  if (end > 12 && !/[\ud800-\udbff]/.test(text)) return end;
  let count = 0;
  for (let offset = 0; offset < end; offset += widthAt(text, offset)) count++;
  return count;
}
