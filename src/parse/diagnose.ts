import { Fault } from './fault.js';
import type { Token } from './lexer.js';

export function diagnose(tokens: readonly Token[], at: number): Fault {
  return new Fault(tokens[at], `Unexpected ${tokens[at].type}`);
}
