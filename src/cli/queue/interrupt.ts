const EXIT_INTERRUPTED = 130;

/**
 * Runs work that Ctrl-C cuts short through its signal, so that it can still show what there is.
 * A second Ctrl-C ends the process at once.
 */
export async function untilInterrupted(
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const interrupt = (): void => {
    process.exitCode = EXIT_INTERRUPTED;
    controller.abort();
  };
  process.once('SIGINT', interrupt);
  try {
    await work(controller.signal);
  } finally {
    process.off('SIGINT', interrupt);
  }
}

export function wasInterrupted(): boolean {
  return process.exitCode === EXIT_INTERRUPTED;
}
