#!/usr/bin/env node
import { CommanderError } from 'commander';
import { complain, EXIT, Failure, isClosedPipe } from './failure.js';
import { createProgram, joinHeaderAuto } from './program.js';

// A failed write is dealt with where it is awaited; as an event, it would end in a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

createProgram()
  .parseAsync(joinHeaderAuto(process.argv))
  .catch((error: unknown) => {
    if (isClosedPipe(error)) return;
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    process.exitCode = isHelp ? EXIT.ok : EXIT.failed;
    // Commander has had its say already.
    if (error instanceof CommanderError) return;
    complain(error instanceof Failure ? error : new Failure(`unexpected ${error}`));
  });
