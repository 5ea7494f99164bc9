import { InvalidArgumentError } from 'commander';
import { parseDuration } from '../../formats/duration.js';
import { MAX_LENGTH, MAX_TIME_MS } from '../../model/limits.js';

// Parsers for the values of flags. Commander names the flag and the value; these add the fix.

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*(?:e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (value >= min && value <= max) return value;
    const upTo = max === Number.MAX_SAFE_INTEGER ? 'up' : `to ${max}`;
    throw new InvalidArgumentError(`Use a whole number from ${min} ${upTo}.`);
  };
}

export function duration(text: string): number {
  try {
    const ms = parseDuration(text);
    if (ms > 0 && ms <= MAX_TIME_MS) return ms;
  } catch {
    throw new InvalidArgumentError('Write a number and a unit, such as 500ms, 30s, 5m or 8h.');
  }
  throw new InvalidArgumentError('Use a duration from 1ms up to a year.');
}

export function length(text: string): number {
  if (isLength(text)) return Number(text);
  throw new InvalidArgumentError('Use a number from 0 up, without a unit, such as 12.5.');
}

export function positiveLength(text: string): number {
  if (isLength(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Use a number above 0, without a unit, such as 2500 or 98.5.');
}

/** An empty list is allowed, so that a flag can take a file's list away. */
export function lengths(text: string): number[] {
  const parts = text.split(/[\s,;]+/).filter(Boolean);
  // In "40,5; 80" and "900 1,380" the comma is part of a number.
  const hasCommaInNumber = /\d,\d/.test(text) && /;|\d\s+\d|,0\d/.test(text);
  if (parts.every(isLength) && !hasCommaInNumber) return parts.map(Number);
  throw new InvalidArgumentError('List numbers with commas between them, such as 40,80,140.5.');
}

function isLength(text: string): boolean {
  return /^(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) && Number(text) <= MAX_LENGTH;
}
