import { useEffect, useState } from 'preact/hooks';
import type { ReadSummary } from '../../formats/read/summary.js';
import type { Problem } from '../../model/problem.js';
import { post } from '../api/request.js';
import { type Parameters, uploadOf } from './upload.js';

const TYPING_PAUSE_MS = 350;

export interface Reading {
  problem: Problem;
  summary: ReadSummary;
}

export interface FileReading {
  reading?: Reading;
  error?: string;
}

/** How the server reads each file. A reading stays until the one for new parameters is in. */
export function useReadings(files: File[], parameters: Parameters): Map<File, FileReading> {
  const [readings, setReadings] = useState(new Map<File, FileReading>());

  useEffect(() => {
    const reads = new AbortController();
    const readAll = async (): Promise<void> => {
      for (const file of files) {
        const outcome = await post<Reading>(
          '/api/read',
          uploadOf([file], parameters),
          reads.signal,
        ).then(
          (reading) => ({ reading }),
          (error: Error) => ({ error: error.message }),
        );
        if (reads.signal.aborted) return;
        setReadings((earlier) => new Map(earlier).set(file, outcome));
      }
    };
    const timer = setTimeout(readAll, Object.keys(parameters).length > 0 ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      reads.abort();
    };
  }, [files, parameters]);

  return readings;
}
