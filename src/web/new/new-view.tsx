import type { JSX } from 'preact';
import { useCallback, useState } from 'preact/hooks';
import { PageHeading } from '../parts/page-heading.js';
import { ChooseFiles } from './choose-files.js';
import { Draft } from './draft.js';
import { FilePicker } from './file-picker.js';
import { PastedFile } from './upload.js';
import { useDroppedFiles } from './use-dropped-files.js';

export function NewView(): JSX.Element {
  const [files, setFiles] = useState<File[]>([]);
  // A file that comes again under its name is a corrected one, and takes the place of the first.
  const add = useCallback((added: File[]) => {
    setFiles((earlier) => [
      ...earlier.filter((file) => !added.some(({ name }) => name === file.name)),
      ...added,
    ]);
    document.getElementById('main')?.focus();
  }, []);
  const remove = (file: File): void => setFiles(files.filter((other) => other !== file));
  const [textToEdit, setTextToEdit] = useState('');
  const pasted = files.length === 1 && files[0] instanceof PastedFile ? files[0].pasted : '';
  const goBack = (): void => {
    setTextToEdit(pasted);
    setFiles([]);
  };
  const isOver = useDroppedFiles(add);

  return (
    <div class={isOver ? 'drop-target' : undefined}>
      <PageHeading
        title={files.length > 1 ? 'New batch' : 'New plan'}
        subtitle="Orders your patterns, and the rolls in each, for the fewest knife changes."
      >
        {files.length > 0 && (
          <>
            <ChooseFiles label="Add files" onFiles={add} />
            <button type="button" onClick={goBack}>
              {pasted ? 'Edit the text' : 'Start over'}
            </button>
          </>
        )}
      </PageHeading>
      {files.length === 0 ? (
        <FilePicker pasted={textToEdit} onFiles={add} />
      ) : (
        <Draft files={files} onRemove={remove} />
      )}
    </div>
  );
}
