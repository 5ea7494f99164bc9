export type Due = number | string;

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

export function isIsoDate(text: string): boolean {
  return !Number.isNaN(instantOf(text));
}

/** A number that sorts as the patterns must run. One without a `due` comes last. */
export function dueOrder(due: Due | undefined): number {
  if (due === undefined) return Number.POSITIVE_INFINITY;
  return typeof due === 'number' ? due : instantOf(due);
}

/** A time without a zone counts as UTC, so that every worker orders a problem alike. */
function instantOf(text: string): number {
  const match = ISO_DATE.exec(text);
  if (!match) return Number.NaN;
  const [, day, time = '00:00', zone = 'Z'] = match;
  // Date.parse rolls 30 February over into March.
  if (new Date(`${day}T00:00Z`).getUTCDate() !== Number(day.slice(8))) return Number.NaN;
  return Date.parse(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
}
