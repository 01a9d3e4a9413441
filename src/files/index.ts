/** `rowjit/files`: CSV, TSV, JSON and JSON Lines as snapshots. */
import { didYouMean } from '../errors/suggest.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { describe, fail } from '../runtime/query-error.js';
import { isObject } from '../runtime/realms.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { fileError } from './file-error.js';
import { chunksIn } from './gzip.js';
import type { FileOptions } from './read-options.js';
import { openTable } from './table-file.js';
import type { Chunks, Source } from './text-stream.js';

export type { Choice, FileError } from './file-error.js';
export type { FileOptions };

/** A `File` is a `Blob`, and a stream of Node an async iterable. */
export type FileInput = Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface TableOptions extends FileOptions {
  /** Names the file in messages. Its extension tells the format, which otherwise the content does. */
  readonly name?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const areTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const matches =
  (pattern: RegExp) =>
  (value: unknown): boolean =>
    isText(value) && pattern.test(value as string);

const RULES: Record<keyof TableOptions, (value: unknown) => boolean> = {
  name: isText,
  encoding: isText,
  normalize: isBoolean,
  delimiter: matches(/^[^"\r\n]$/),
  quotes: matches(/^(doubled|backslash|none)$/),
  comment: isText,
  decimal: matches(/^[.,]$/),
  dateOrder: matches(/^(dmy|mdy)$/),
  skip: isCount,
  footer: isCount,
  header: isBoolean,
  padRows: isBoolean,
  text: areTexts,
  null: areTexts,
  onNote: (value) => typeof value === 'function',
};

function checkOptions(options: TableOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name))
      fail('INVALID_INPUT', `There is no option ${describe(name)}`, didYouMean(name, Object.keys(RULES)));
    if (value !== undefined && !RULES[name as keyof TableOptions](value))
      fail('INVALID_INPUT', `The option "${name}" cannot be ${describe(value)}`);
  }
}

/** The chunks of a `Blob` and of a stream may be of any size. */
const CHUNK_SIZE = 1 << 16;

async function* inPieces(chunks: Chunks<unknown>): AsyncIterable<Uint8Array> {
  for await (const chunk of chunks) {
    if (!ArrayBuffer.isView(chunk))
      fail(
        'INVALID_INPUT',
        `A file is bytes, a Blob or a stream of bytes, not ${describe(chunk)}`,
        'for a path, pass createReadStream(path), and for text, new Blob([text])',
      );
    for (let at = 0; at < chunk.byteLength; at += CHUNK_SIZE)
      yield new Uint8Array(chunk.buffer, chunk.byteOffset + at, Math.min(CHUNK_SIZE, chunk.byteLength - at));
  }
}

function chunksOf(input: unknown): Chunks<unknown> {
  if (!isObject(input) || ArrayBuffer.isView(input)) return [input];
  if (typeof input.stream === 'function') return chunksOf(input.stream());
  if (typeof input.getReader === 'function') return chunksIn(input as unknown as ReadableStream<Uint8Array>);
  if (Symbol.asyncIterator in input) return input as unknown as AsyncIterable<unknown>;
  return ['byteLength' in input ? new Uint8Array(input as unknown as ArrayBuffer) : input];
}

function sourceOf(input: FileInput, { name }: TableOptions): Source {
  const { name: own = '<input>', path = own } = Object(input);
  return { name: name ?? `${path}`, bytes: inPieces(chunksOf(input)) };
}

/** The tables of a file, by their dotted paths in a JSON document. A file that is one table has it under `''`. */
export async function readTables(
  input: FileInput | readonly FileInput[],
  options: TableOptions = {},
): Promise<Map<string, Snapshot>> {
  checkOptions(options);
  const sources = [input].flat().map((one) => sourceOf(one, options));
  if (sources.length === 0) fail('INVALID_INPUT', 'The list of files is empty');
  const tables = new Map<string, Snapshot>();
  const pending: [string, unknown][] = [['', await (await openTable(sources, options)).read()]];
  for (const [path, value] of pending) {
    if (storeOf(value)) tables.set(path, value as Snapshot);
    else if (isObject(value) && !Array.isArray(value))
      for (const [key, inner] of Object.entries(value)) pending.push([path ? `${path}.${key}` : key, inner]);
  }
  if (tables.size === 0) throw fileError(sources[0].name, 'The file holds no array of objects');
  return tables;
}

/** The one table of a file, or of a list of files whose columns are matched by name. */
export async function readTable(
  input: FileInput | readonly FileInput[],
  options: TableOptions = {},
): Promise<Snapshot> {
  const tables = await readTables(input, options);
  if (tables.size === 1) return [...tables.values()][0];
  return fail(
    'INVALID_INPUT',
    `The file holds several tables: ${[...tables.keys()].map(describe).join(', ')}`,
    'readTables gives them all',
  );
}
