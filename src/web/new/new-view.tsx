import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { PageHeading } from '../parts/page-heading.js';
import { ChooseFiles } from './choose-files.js';
import { DraftForm } from './draft-form.js';
import { FilePicker } from './file-picker.js';
import { PastedFile } from './upload.js';
import { useDraft } from './use-draft.js';
import { useDroppedFiles } from './use-dropped-files.js';

export function NewView(): JSX.Element {
  const draft = useDraft();
  const { files, add } = draft;
  const [textToEdit, setTextToEdit] = useState('');
  const pasted = files.length === 1 && files[0] instanceof PastedFile ? files[0].pasted : '';
  const goBack = (): void => {
    setTextToEdit(pasted);
    // Text that is only being edited keeps its rules.
    if (pasted) draft.remove(files[0]);
    else draft.clear();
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
            <ChooseFiles
              label={draft.isStuck ? 'Choose another file' : 'Add files'}
              onFiles={add}
            />
            <button type="button" onClick={goBack}>
              {pasted ? 'Edit the text' : 'Start over'}
            </button>
          </>
        )}
      </PageHeading>
      {files.length === 0 ? (
        <FilePicker pasted={textToEdit} onFiles={add} />
      ) : (
        <DraftForm draft={draft} />
      )}
    </div>
  );
}
