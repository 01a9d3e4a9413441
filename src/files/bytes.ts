/** Ways to look at a file's bytes before its encoding is known. */

const LENIENT_UTF8: TextDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
const STRICT_UTF8: TextDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** The text, if the bytes are valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  // In Node the lenient decoder is the faster, and gives strings of one byte a character.
  const text = LENIENT_UTF8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** One character for each byte. */
export function asLatin1(bytes: Uint8Array): string {
  // Most chunks are ASCII, which the decoder reads much faster.
  const ascii = decodeUtf8(bytes);
  if (ascii?.length === bytes.length) return ascii;
  let text = '';
  // The decoder that is named latin1 is Windows-1252, and a longer list of arguments would overflow the stack.
  for (let at = 0; at < bytes.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  return text;
}

export function startInHex(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
