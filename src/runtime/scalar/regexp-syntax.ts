/** Other engines' patterns as JavaScript's, for use with the `u` flag. */

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alpha: '\\p{L}',
  digit: '0-9',
  alnum: '\\p{L}0-9',
  upper: '\\p{Lu}',
  lower: '\\p{Ll}',
  space: '\\s',
  blank: ' \\t',
  punct: '!-\\/:-@\\[-`{-~',
  xdigit: '0-9A-Fa-f',
  word: '\\w',
};

/** PostgreSQL's edges of a word and of the text. */
const ANCHORS: Readonly<Record<string, string>> = {
  y: '\\b',
  Y: '\\B',
  m: '\\b(?=\\w)',
  M: '\\b(?<=\\w)',
  A: '^',
  Z: '$',
  z: '$',
};

function escaped(character: string): string {
  return `\\u{${(character.codePointAt(0) as number).toString(16)}}`;
}

/**
 * Respells what the `u` flag refuses and other engines take: a needless escape such as `\-`, a lone bracket or brace,
 * a hyphen beside `\w` in a class, POSIX classes and PostgreSQL's anchors. An unknown letter's escape stays an error.
 */
export function relaxPattern(pattern: string): string {
  let isInClass = false;
  const tokens = /\\[pPu]\{[\w=]*\}|-?\\[dDsSwW]-?|\\.|\[:[a-z]+:\]|\[\^?\]?|\{\d+(?:,\d*)?\}|[{}\]]/gsu;
  return pattern.replace(tokens, (token: string): string => {
    if (/^-?\\[dsw]/i.test(token)) return isInClass ? token.replaceAll('-', '\\-') : token;
    if (token[0] === '\\') return /^.[^a-z\d]/is.test(token) ? escaped(token.slice(1)) : (ANCHORS[token[1]] ?? token);
    if (token[1] === ':')
      return isInClass && Object.hasOwn(POSIX_CLASSES, token.slice(2, -2)) ? POSIX_CLASSES[token.slice(2, -2)] : token;
    const wasInClass = isInClass;
    isInClass = token.endsWith(']') && wasInClass ? false : wasInClass || token[0] === '[';
    return wasInClass
      ? token
      : token[0] === '['
        ? token.replace(']', '\\]')
        : token.length > 1
          ? token
          : escaped(token);
  });
}

/** SIMILAR TO has LIKE's wildcards among a regular expression's operators, and must match the whole text. */
export function similarAsRegexp(pattern: string, escapeCharacter: string): string {
  let isInClass = false;
  let isEscaped = false;
  let source = '';
  for (const character of pattern) {
    if (isEscaped) source += /[dsw]/i.test(character) ? `\\${character}` : escaped(character);
    else if (character !== escapeCharacter) {
      isInClass = character === '[' || (isInClass && character !== ']');
      const isLiteral = character === '\\' || (!isInClass && '.^$'.includes(character));
      source += isLiteral
        ? escaped(character)
        : isInClass
          ? character
          : character === '%'
            ? '.*'
            : character === '_'
              ? '.'
              : character;
    }
    isEscaped = !isEscaped && character === escapeCharacter;
  }
  return `^(?:${source})$`;
}
