import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { describeReading } from '../../formats/read/summary.js';
import { counted } from '../../model/text.js';
import { ErrorNote } from '../parts/error-note.js';
import { asListed } from '../picture/as-listed.js';
import { PlanPicture } from '../picture/plan-picture.js';
import { PastedFile } from './upload.js';
import type { FileReading, Reading } from './use-readings.js';

/** How one file was read, in words and as a picture, so that a misreading is seen at once. */
export function ReadingCard({ file, reading, error }: FileReading & { file: File }): JSX.Element {
  return (
    <section class="card stack">
      <h2>{reading?.problem.name ?? file.name}</h2>
      {reading && <Preview file={file} reading={reading} />}
      {!reading && !error && <p class="faint">Reading…</p>}
      <ErrorNote title="This cannot be planned as it is" text={error} />
      {error && (
        <p class="faint">
          {file instanceof PastedFile ? 'Edit the text' : 'Correct the file and drop it here again'}
          , or change the rules or the reading options.
        </p>
      )}
    </section>
  );
}

function Preview({ file, reading }: { file: File; reading: Reading }): JSX.Element {
  const listed = useMemo(() => asListed(reading.problem), [reading]);
  const [how, ...notes] = describeReading(reading.summary, file.name);
  return (
    <>
      <div class="reading" role="status">
        <p>
          {how} As listed, they take <b>{counted(listed.asListed, 'knife change')}</b>.
        </p>
        {notes.length > 0 && <p class="faint">{notes.join(' ')}</p>}
      </div>
      <PlanPicture result={listed} />
    </>
  );
}
