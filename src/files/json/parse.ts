import { describe, type QueryError } from '../../runtime/query-error.js';
import { narrow } from '../../runtime/values.js';
import { fileError, placeAt } from '../file-error.js';
import { printParseErrorCode, visit } from './jsonc.js';
import { mapStrings } from './map-strings.js';

// Patterns match strings first and leave them alone, so that nothing inside one is taken for syntax.
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const LONG_INTEGER = /(?<![\w."+-])(-?[1-9]\d{15,})(?:\.0+)?(?![\w."]|\s*:)/;
/** The digits are written out because V8 searches for that much faster than for `\d{16}`. */
const SIXTEEN_DIGITS = new RegExp('\\d'.repeat(16));
const STRING_OR_LONG_INTEGER = new RegExp(`${STRING}|${LONG_INTEGER.source}`, 'g');
const STRING_OR_COMMENT = new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/`, 'g');
const STRING_OR_EXTENSION = new RegExp(String.raw`${STRING}|\bNaN\b|\bInfinity\b|,(?=\s*[\]}])`, 'g');
const EXTENSIONS = new Map([
  ['NaN', 'null'],
  ['Infinity', '1e999'],
  [',', ' '],
]);

/** Marks a string that stands for a number. No string in a file starts with it. */
const MARK = `${crypto.getRandomValues(new Uint32Array(4)).join('-')}:`;

const CAUSES: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'Expected a name in double quotes',
  ValueExpected: 'Expected a value',
  ColonExpected: 'Expected a colon',
  CommaExpected: 'Expected a comma',
  CloseBraceExpected: 'Expected a closing }',
  CloseBracketExpected: 'Expected a closing ]',
  EndOfFileExpected: 'Expected nothing more',
  UnexpectedEndOfString: 'A string is not closed',
  UnexpectedEndOfComment: 'A comment is not closed',
  InvalidCharacter: 'A string holds a control character that is not escaped',
  InvalidEscapeCharacter: 'A string holds a backslash that is not doubled',
};

function mayHoldLongInteger(text: string): boolean {
  return SIXTEEN_DIGITS.test(text) && LONG_INTEGER.test(text);
}

/** Long integers pass through `JSON.parse` as marked strings: on Node 20 a reviver sees only the rounded number. */
function parseExactly(text: string): unknown {
  if (!mayHoldLongInteger(text)) return JSON.parse(text);
  const marked = text.replace(STRING_OR_LONG_INTEGER, (token, digits) => (digits ? `"${MARK}${digits}"` : token));
  return mapStrings(JSON.parse(marked), (value) =>
    value.startsWith(MARK) ? narrow(BigInt(value.slice(MARK.length))) : value,
  );
}

export function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, '$1 ');
}

/** V8 gives no position for its commonest complaint, so a second parser looks for the first fault. */
function syntaxError(text: string, file: string, firstLine: number, firstColumn: number): QueryError {
  let fault = fileError(file, 'This is not valid JSON', { line: firstLine });
  const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number, length: number): never => {
    const { line, column } = placeAt(text, offset);
    const cause = CAUSES[printParseErrorCode(code)] ?? `Unexpected ${describe(text.slice(offset, offset + length))}`;
    fault = fileError(file, `This is not valid JSON. ${cause}`, {
      line: firstLine + line - 1,
      column: line > 1 ? column : firstColumn + column - 1,
    });
    throw fault;
  };
  try {
    const sameLength = text.replace(/\b(NaN|Infinity)\b/g, (word) => '0'.padEnd(word.length));
    visit(sameLength, { onError }, { allowTrailingComma: true });
  } catch {
    // The parser stopped at the fault, or overflowed the stack on deep nesting.
  }
  return fault;
}

/** JSON with exact long integers, and with what editors and Python add: comments, trailing commas, NaN, Infinity. */
export function parseJson(text: string, file: string, firstLine = 1, firstColumn = 1): unknown {
  try {
    return parseExactly(text);
  } catch {
    try {
      return parseExactly(
        withoutComments(text).replace(STRING_OR_EXTENSION, (token) => EXTENSIONS.get(token) ?? token),
      );
    } catch {
      throw syntaxError(text, file, firstLine, firstColumn);
    }
  }
}
