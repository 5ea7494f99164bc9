import { useState } from 'preact/hooks';

export interface Action {
  /** Runs something that the user asked for, unless the last thing is still running. */
  run(work: () => Promise<unknown>): void;
  isBusy: boolean;
  error?: string;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });

  function run(work: () => Promise<unknown>): void {
    if (state.isBusy) return;
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error: Error) => setState({ isBusy: false, error: error.message }),
    );
  }

  return { ...state, run };
}
