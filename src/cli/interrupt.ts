const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work` and then `cleanUp`, even on Ctrl-C. The process then dies of the signal, as a shell expects. */
export async function withCleanUp<Result>(
  work: () => Promise<Result>,
  cleanUp: () => unknown,
): Promise<Result> {
  let dying: Promise<never> | undefined;
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    stopListening();
    dying = new Promise(() => Promise.resolve(cleanUp()).finally(() => process.kill(process.pid, signal)));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    // The clean-up makes the work fail, which is nothing to report.
    await (dying ?? cleanUp());
    stopListening();
  }
}
