const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** One Ctrl-C can arrive twice: from the terminal, and passed on by `npm` or `npx`. */
const ECHO_MS = 1000;

/** Runs `work` with a signal that Ctrl-C aborts. A later Ctrl-C ends the process as usual. */
export async function untilInterrupted<Outcome>(
  work: (signal: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  const interruption = new AbortController();
  const stopListening = (): void => {
    for (const name of SIGNALS) process.off(name, interrupt);
  };
  const interrupt = (): void => {
    interruption.abort();
    setTimeout(stopListening, ECHO_MS).unref();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(interruption.signal);
  } finally {
    if (!interruption.signal.aborted) stopListening();
  }
}
