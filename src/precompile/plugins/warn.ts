import type { Warning } from '../../errors/warning.js';

/** Shows a message among the bundler's warnings. */
export type Warn = (message: string) => void;

/** The plugins' default for `onWarning`. The code ends the first line, which starts with the file's name. */
export function warnThrough(warn: Warn): (warning: Warning) => void {
  return ({ code, message }) => warn(message.replace(/$/m, ` [${code}]`));
}
