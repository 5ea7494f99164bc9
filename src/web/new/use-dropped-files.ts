import { useLayoutEffect, useState } from 'preact/hooks';
import { PastedFile } from './upload.js';

/** Takes what is dropped or pasted anywhere in the window. True while files hover over it. */
export function useDroppedFiles(onFiles: (files: File[]) => void): boolean {
  const [isOver, setIsOver] = useState(false);

  // Listening before the view is painted leaves no moment in which a drop is missed.
  useLayoutEffect(() => {
    const hover = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsOver(true);
    };
    const drop = (event: DragEvent): void => {
      setIsOver(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      onFiles([...event.dataTransfer.files]);
    };
    const paste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (!clipboardData || (target as Element).matches('input, textarea')) return;
      // Cells copied from a spreadsheet come as text and as a picture of them.
      const text = clipboardData.getData('text/plain');
      const files = [...clipboardData.files].filter(({ type }) => !type.startsWith('image/'));
      if (files.length > 0) onFiles(files);
      else if (text.trim()) onFiles([new PastedFile(text)]);
    };
    const listening = new AbortController();
    addEventListener('dragover', hover, listening);
    addEventListener('dragleave', () => setIsOver(false), listening);
    addEventListener('drop', drop, listening);
    addEventListener('paste', paste, listening);
    return () => listening.abort();
  }, [onFiles]);

  return isOver;
}
