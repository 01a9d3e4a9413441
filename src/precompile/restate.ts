import { restate } from '../errors/restate.js';
import type { Warning } from '../errors/warning.js';
import { aboutFile, type Place } from '../files/file-error.js';
import type { QueryError } from '../runtime/query-error.js';

/** Turns a place in SQL that starts on `firstLine` of a file into the place in that file, which then leads the message. */
function relocation(
  { line, column }: Place,
  file: string,
  firstLine: number,
): [(message: string) => string, Required<Place>] {
  const place = { line: firstLine + (line ?? 1) - 1, column: column ?? 1 };
  return [
    (message) => aboutFile(file, '', place) + message.replace(` (line ${line}, column ${column})\n`, '\n'),
    place,
  ];
}

export function placeInFile(error: QueryError, file: string, firstLine: number): QueryError {
  return restate(error, ...relocation(error, file, firstLine));
}

export function placeWarningInFile(warning: Warning, file: string, firstLine: number): Warning {
  const [reword, place] = relocation(warning, file, firstLine);
  return { ...warning, ...place, message: reword(warning.message) };
}
