import type { Step } from '../../../model/result.js';

export const INK = '#1b2430';
export const FAINT_INK = '#5b6675';
export const MOVED = '#d1232a';
export const TRIM = '#eceef1';
export const OUTLINE = '#b9c0ca';

const GOLDEN_ANGLE = 137.508;
const FIRST_HUE = 205;
/** Saturation and lightness. All are pale enough for dark text. */
const TONES = [
  [0.7, 0.8],
  [0.55, 0.72],
  [0.75, 0.87],
];

/**
 * A colour for each width, with close widths far apart in hue. It depends on the set of widths
 * alone, so a roll keeps its colour while the plan improves.
 */
export function widthColours(steps: readonly Step[]): Map<number, string> {
  const widths = [...new Set(steps.flatMap((step) => step.widths))].sort((a, b) => b - a);
  return new Map(
    widths.map((width, rank) => {
      const [saturation, lightness] = TONES[rank % TONES.length];
      return [width, hexOf(FIRST_HUE + rank * GOLDEN_ANGLE, saturation, lightness)];
    }),
  );
}

/** Office programs do not know hsl() in a picture. */
function hexOf(hue: number, saturation: number, lightness: number): string {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((offset) => {
    const sector = (offset + hue / 30) % 12;
    const level = lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
    return Math.round(255 * level)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
