import { printable } from '../../model/text.js';

type Attributes = Record<string, string | number | undefined>;

const NOT_XML = /[\p{Cs}\ufffe\uffff]/gu;

/** A user's text, safe in SVG and HTML, between tags or in an attribute. */
function escapeText(text: string | number): string {
  return printable(String(text))
    .replace(NOT_XML, '\ufffd')
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** An element. Attributes are escaped here; `children` are markup already. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    start += ` ${key}="${typeof value === 'number' ? coordinate(value) : escapeText(value)}"`;
  }
  return children.length === 0 ? `<${start}/>` : `<${start}>${children.join('')}</${name}>`;
}

/** An element that holds only text. */
export function textElement(name: string, attributes: Attributes, text: string | number): string {
  return element(name, attributes, escapeText(text));
}

export function coordinate(value: number): number {
  return Math.round(value * 10) / 10;
}
