/** The build puts a copy of the library in place of this module, so that users need not install it. */
export { printParseErrorCode, visit } from 'jsonc-parser';
