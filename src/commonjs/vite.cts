// biome-ignore lint/suspicious/noTsIgnore: it is for the declarations, under users' settings
/** @ts-ignore: `module: node16` does not know that Node can require an ES module. */
import plugin = require('../precompile/plugins/vite.js');

// With `default` too, for those who write what `import` would give.
export = Object.assign(plugin.default, { default: plugin.default });
