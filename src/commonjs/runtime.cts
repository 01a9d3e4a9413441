// biome-ignore lint/suspicious/noTsIgnore: it is for the declarations, under users' settings
/** @ts-ignore: `module: node16` does not know that Node can require an ES module. */
import library = require('../runtime/index.js');

export = library;
