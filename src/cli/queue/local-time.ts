/** A time as a person nearby reads it: "2027-03-01 22:00:00". */
export function localTime(isoTime: string): string {
  return new Date(isoTime).toLocaleString('sv-SE');
}
