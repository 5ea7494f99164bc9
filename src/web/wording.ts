const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});

export function figure(value: number | null | undefined): string {
  return value?.toLocaleString('en-US') ?? '–';
}

export function dayAndTime(isoTime: string): string {
  return DAY_AND_TIME.format(new Date(isoTime));
}

export function percent(part: number, whole: number): string {
  return `${Math.round((100 * part) / Math.max(1, whole))}%`;
}
