import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../model/text.js';
import { request } from '../api/request.js';
import { useAction } from '../hooks/use-action.js';
import { ErrorNote } from '../parts/error-note.js';
import { ChooseFiles } from './choose-files.js';
import { PastedFile } from './upload.js';

/** Filled in by the build, from examples/. */
declare const EXAMPLES: { file: string; name: string; patterns: number }[];

interface Props {
  onFiles(files: File[]): void;
}

export function FilePicker({ pasted, onFiles }: Props & { pasted: string }): JSX.Element {
  return (
    <div class="picker">
      <section class="drop-zone">
        <img src="/assets/icon.svg" alt="" width={52} height={52} />
        <h2>Drop your cutting patterns here</h2>
        <p class="faint">
          An Excel workbook, CSV, plain text or JSON. Drop several files to plan them as a batch.
        </p>
        <ChooseFiles label="Choose files" class="primary" onFiles={onFiles} />
      </section>
      <PasteBox pasted={pasted} onFiles={onFiles} />
      <Examples onFiles={onFiles} />
    </div>
  );
}

function PasteBox({ pasted, onFiles }: Props & { pasted: string }): JSX.Element {
  const [text, setText] = useState(pasted);
  function submit(event: Event): void {
    event.preventDefault();
    onFiles([new PastedFile(text)]);
  }
  return (
    <form class="card stack" onSubmit={submit}>
      <h2>Or paste them</h2>
      <textarea
        aria-label="Patterns, one a line"
        rows={5}
        required
        spellcheck={false}
        placeholder={
          'One pattern a line, or cells from a spreadsheet\n800-650-650-400\n3x700 + 400'
        }
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <div class="buttons">
        <button type="submit">Read these</button>
      </div>
    </form>
  );
}

function Examples({ onFiles }: Props): JSX.Element {
  const action = useAction();
  const pick = (file: string): void =>
    action.run(async () => {
      const response = await request(`/assets/${file}`);
      onFiles([new File([await response.blob()], file)]);
    });
  return (
    <section class="card stack">
      <h2>Or try an example</h2>
      <div class="examples">
        {EXAMPLES.map(({ file, name, patterns }) => (
          <button key={file} type="button" onClick={() => pick(file)}>
            {name} <span class="faint">{counted(patterns, 'pattern')}</span>
          </button>
        ))}
      </div>
      <ErrorNote text={action.error} />
    </section>
  );
}
