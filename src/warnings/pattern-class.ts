/** In LIKE, `[bug]` is one letter of three. Whoever has such tags in their text means the tag. */
import type { ExpressionOf } from '../plan/expression.js';
import { type Inspection, isText } from './check.js';

export function checkPattern(like: ExpressionOf<'call'>, { valuesOf, warn }: Inspection): void {
  const [subject, patternOperand, escapeOperand] = like.operands;
  const patterns = valuesOf(patternOperand);
  const [pattern] = patterns;
  if (patterns.length !== 1 || !isText(pattern)) return;
  const [escapeCharacter] = escapeOperand ? valuesOf(escapeOperand) : [];
  if (escapeOperand && !isText(escapeCharacter)) return;
  const spell = (text: string): string => (like.callee.like?.folding === 'none' ? text : text.toLowerCase());
  for (const { 0: written, index } of pattern.matchAll(/\[[^[\]]{1,100}\]/g)) {
    const isEscaped = index > 0 && (pattern[index - 1] === escapeCharacter || pattern[index - 1] === '[');
    if (isEscaped || !valuesOf(subject).some((text) => isText(text) && spell(text).includes(spell(written)))) continue;
    const cause = `In a pattern, ${written} matches one character, but the text contains it as written`;
    return warn('PATTERN_CLASS', patternOperand, cause, `write [[]${written.slice(1)} to match the bracket itself`);
  }
}
