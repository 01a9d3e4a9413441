/** In LIKE, `[bug]` is one letter of three. Whoever has such tags in their text means the tag. */
import { fold, truthOf } from '../optimize/fold.js';
import { type ExpressionOf, literal } from '../plan/expression.js';
import { type Inspection, isText } from './check.js';

export function checkPattern(like: ExpressionOf<'call'>, { valuesOf, warn }: Inspection): void {
  const [subject, patternOperand, escapeOperand] = like.operands;
  const patterns = valuesOf(patternOperand);
  const [pattern] = patterns;
  if (patterns.length !== 1 || !isText(pattern)) return;
  const [escapeCharacter] = escapeOperand ? valuesOf(escapeOperand) : [];
  if (escapeOperand && !isText(escapeCharacter)) return;
  const matches = (text: string, written: string): boolean =>
    truthOf(fold({ ...like, operands: [literal(text), literal(written)] })) === true;
  // Asking the operator itself covers ILIKE, and the dialects that have no classes.
  const spell = (text: string): string => (matches('A', 'a') ? text.toLowerCase() : text);
  for (const { 0: written, index } of pattern.matchAll(/\[[^[\]]{1,100}\]/g)) {
    const isEscaped = index > 0 && (pattern[index - 1] === escapeCharacter || pattern[index - 1] === '[');
    if (isEscaped || matches(written, written)) continue;
    const wanted = spell(written);
    const lower = wanted.toLowerCase();
    const hasIt = (text: unknown): boolean =>
      isText(text) && text.toLowerCase().includes(lower) && spell(text).includes(wanted);
    if (!valuesOf(subject).some(hasIt)) continue;
    const cause = `In a pattern, ${written} matches one character, but the text contains it as written`;
    return warn('PATTERN_CLASS', patternOperand, cause, `write [[]${written.slice(1)} to match the bracket itself`);
  }
}
