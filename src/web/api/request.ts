import { storedToken } from './token.js';

/** The server's refusal, in its own words. Status 0 means that it could not be reached. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }

  /** Whether asking again later could give another answer. */
  get isPassing(): boolean {
    return this.status === 0 || this.status > 500;
  }
}

export function asApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(0, 'The server cannot be reached.');
}

export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  const token = storedToken();
  if (token && !headers.has('authorization')) headers.set('authorization', `Bearer ${token}`);
  const response = await fetch(path, { ...init, headers }).catch((error) => {
    throw asApiError(error);
  });
  if (response.ok) return response;
  // A proxy's own error page is not JSON.
  const body = await response.json().catch(() => undefined);
  const message = body?.error?.message ?? `The server answered with status ${response.status}.`;
  throw new ApiError(response.status, message);
}

export async function get<Answer>(path: string, signal?: AbortSignal): Promise<Answer> {
  return (await request(path, { signal })).json();
}

export async function post<Answer>(
  path: string,
  body?: FormData | object,
  signal?: AbortSignal,
): Promise<Answer> {
  const content =
    body === undefined || body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  return (await request(path, { method: 'POST', signal, ...content })).json();
}

/** Saves a file under the name that the server gives it. A plain link could carry no token. */
export async function download(path: string): Promise<void> {
  const response = await request(path);
  const name = /filename\*=UTF-8''(.+)/.exec(response.headers.get('content-disposition') ?? '');
  const link = document.createElement('a');
  link.download = decodeURIComponent(name?.[1] ?? '');
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
