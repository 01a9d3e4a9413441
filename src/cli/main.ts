#!/usr/bin/env node
import { runCommandLine } from './program.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` closes the pipe once it has had enough.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`Cannot write the output: ${error.message}\n`);
    process.exit(1);
  });
}

// The command is bundled as CommonJS, which has no top-level await.
runCommandLine(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
