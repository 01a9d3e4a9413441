/** Finds how a file uses quotes. Spreadsheets quote the cells of a TSV file and databases don't. */
import type { Quoting } from '../read-options.js';
import { Scanner, type Syntax } from './scanner.js';

/** The ways that could read the lines otherwise than doubled quotes do. */
export function otherQuotings(lines: string, delimiter: string): Quoting[] {
  const others: Quoting[] = lines.includes('\\') ? ['backslash'] : [];
  return delimiter === '\t' && lines.includes('"') ? [...others, 'none'] : others;
}

/** The way under which the fewest records are broken or too wide, and of those the likeliest. */
export function detectQuoting(lines: string, isLast: boolean, syntax: Syntax, width: number): Quoting {
  const faultsUnder = (quoting: Quoting): number => {
    const scanner = new Scanner({ ...syntax, quoting });
    let faults = 0;
    for (scanner.feed(lines, isLast); scanner.next(); ) faults += +(!!scanner.fault || scanner.extent() > width);
    // A quote that stays open for most of a long text is no cell's.
    return faults + +(scanner.rest().length > lines.length / 2);
  };
  const others = otherQuotings(lines, syntax.delimiter);
  if (others.length === 0) return 'doubled';
  const all: Quoting[] = ['doubled', ...others];
  const faults = all.map(faultsUnder);
  return all[faults.indexOf(Math.min(...faults))];
}
