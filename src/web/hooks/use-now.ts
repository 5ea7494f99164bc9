import { useEffect, useState } from 'preact/hooks';

const TICK_MS = 200;

/** The time now. While `isTicking`, the component is drawn again as it passes. */
export function useNow(isTicking: boolean): number {
  const [, setTime] = useState(0);
  useEffect(() => {
    if (!isTicking) return;
    const timer = setInterval(() => setTime(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, [isTicking]);
  return Date.now();
}
