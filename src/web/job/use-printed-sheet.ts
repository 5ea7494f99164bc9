import { useEffect } from 'preact/hooks';
import { resultHtml } from '../../formats/write/html.js';
import type { Result } from '../../model/result.js';

/** Whatever starts the printing, a button or Ctrl-P, the sheet for the winder is what comes out. */
export function usePrintedSheet(result: Result | undefined): void {
  useEffect(() => {
    if (!result) return;
    const listening = new AbortController();
    const print = (): void => addEventListener('afterprint', showSheet(result), { once: true });
    addEventListener('beforeprint', print, listening);
    return () => listening.abort();
  }, [result]);
}

/** Puts the sheet in the page's place, and returns what undoes that. */
function showSheet(result: Result): () => void {
  const [, css, body] = /<style>(.*)<\/style>.*<body>(.*)<\/body>/s.exec(resultHtml(result)) ?? [];
  const sheet = document.createElement('div');
  sheet.id = 'sheet';
  sheet.innerHTML = body;
  // The content security policy forbids a <style> element, but not this.
  const style = new CSSStyleSheet({ media: 'print' });
  style.replaceSync(`${css} #app { display: none }`);
  const pageStyle = document.styleSheets[0].media;

  document.body.append(sheet);
  document.adoptedStyleSheets = [style];
  pageStyle.mediaText = 'screen';
  return () => {
    sheet.remove();
    document.adoptedStyleSheets = [];
    pageStyle.mediaText = '';
  };
}
