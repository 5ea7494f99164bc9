import { strFromU8, unzipSync } from 'fflate';
import { InputError } from '../../../model/input-error.js';
import { refuseOversize } from '../size-limit.js';

/** The XML files of a workbook, by path. */
export type Parts = Record<string, string>;

export const WORKBOOK_PART = 'xl/workbook.xml';

/** Stops at the size limit. A part never unpacks to more than the size that it declares. */
export function unpack(bytes: Uint8Array): Parts {
  let size = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize, size: packedSize }) => {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      size += Math.max(originalSize, packedSize);
      refuseOversize(size, 'Unpacked, the workbook');
      return true;
    },
  });
  if (!files[WORKBOOK_PART]) {
    const kind = files['content.xml'] ? 'an OpenDocument file' : 'a zip, but not an xlsx workbook';
    throw new InputError(`The file is ${kind}: save the patterns as xlsx or CSV.`);
  }
  return Object.fromEntries(Object.entries(files).map(([path, file]) => [path, strFromU8(file)]));
}
