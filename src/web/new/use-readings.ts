import { useEffect, useState } from 'preact/hooks';
import { refuseOversize } from '../../formats/read/size-limit.js';
import type { ReadSummary } from '../../formats/read/summary.js';
import type { Problem } from '../../model/problem.js';
import { ApiError, post } from '../api/request.js';
import { type FormValues, uploadOf } from './upload.js';

const TYPING_PAUSE_MS = 350;
const RETRY_MS = 1000;

export interface Reading {
  problem: Problem;
  summary: ReadSummary;
}

export interface FileReading {
  reading?: Reading;
  error?: string;
}

/** How the server reads each file. A reading stays until the one for new parameters is in. */
export function useReadings(files: File[], parameters: FormValues): Map<File, FileReading> {
  const [readings, setReadings] = useState(new Map<File, FileReading>());

  useEffect(() => {
    const reads = new AbortController();
    const readAll = async (): Promise<void> => {
      for (const file of files) {
        const outcome = await read(file, parameters, reads.signal);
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

/** A lost connection is no fault of the file's, so it is waited out. */
async function read(file: File, parameters: FormValues, signal: AbortSignal): Promise<FileReading> {
  while (!signal.aborted) {
    try {
      refuseOversize(file.size);
      // A file that changed on disk cannot be sent, and that would look like a lost connection.
      const copy = new File([await file.arrayBuffer()], file.name);
      return { reading: await post<Reading>('/api/read', uploadOf([copy], parameters), signal) };
    } catch (error) {
      if (!(error instanceof ApiError && error.isPassing))
        return { error: (error as Error).message };
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
  return {};
}
