import { InputError } from '../../model/input-error.js';

/** A request as it came, for another thread to make sense of. */
export interface Upload {
  body: Uint8Array;
  contentType: string;
  query: Record<string, unknown>;
}

export interface UploadedFile {
  name?: string;
  bytes: Uint8Array;
}

export interface Unpacked {
  /** The query's parameters, and a form's text fields. */
  parameters: Record<string, unknown>;
  files: UploadedFile[];
  /** A JSON body that wraps its problems, and is not a problem itself. There are no files then. */
  envelope?: object;
}

/** A body is told apart by its content, since curl and others label every body as a form. */
export async function unpack({ body, contentType, query }: Upload): Promise<Unpacked> {
  if (/^multipart\/form-data/i.test(contentType)) {
    const { parameters, files } = await unpackForm(body, contentType);
    return { parameters: { ...query, ...parameters }, files };
  }
  const envelope = envelopeOf(body);
  const files = envelope || body.length === 0 ? [] : [{ bytes: body }];
  return { parameters: query, files, envelope };
}

async function unpackForm(body: Uint8Array, contentType: string): Promise<Unpacked> {
  const headers = { 'content-type': contentType };
  const form = await new Response(body, { headers }).formData().catch(() => {
    throw new InputError('The multipart body is malformed: let your HTTP client build it.');
  });
  const fields: [string, string][] = [];
  const files: UploadedFile[] = [];
  for (const [field, value] of form) {
    if (typeof value === 'string') fields.push([field, value]);
    else files.push({ name: value.name, bytes: new Uint8Array(await value.arrayBuffer()) });
  }
  return { parameters: Object.fromEntries(fields), files };
}

function envelopeOf(body: Uint8Array): object | undefined {
  try {
    const json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
    const wraps = 'problem' in json || 'problems' in json;
    return wraps || ('options' in json && !('patterns' in json)) ? json : undefined;
  } catch {
    // Not a JSON object. If it was meant as one, the file reader says where it is broken.
    return undefined;
  }
}
