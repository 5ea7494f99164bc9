import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { STEP_HEIGHT } from '../../formats/write/picture/canvas.js';
import { type Picture, pictureOf } from '../../formats/write/svg.js';
import type { Result } from '../../model/result.js';
import { useWidth } from '../hooks/use-width.js';
import { type Block, useVisibleBlocks } from './use-visible-blocks.js';

/** In less room than this, the picture is scaled down and not squeezed. */
const LEAST_WIDTH = 620;

export interface Pins {
  count: number;
  onChange(count: number): void;
}

/** The picture of the svg export, of which only the steps in view are drawn. */
export function PlanPicture({ result, pins }: { result: Result; pins?: Pins }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const room = useWidth(list) || LEAST_WIDTH;
  const width = Math.max(room, LEAST_WIDTH);
  const rowHeight = (STEP_HEIGHT * room) / width;
  const blocks = useVisibleBlocks(list, result.steps.length, rowHeight);
  const picture = useMemo(() => pictureOf(result, width), [result, width]);
  const key = useMemo(() => picture.key(), [picture]);

  return (
    <div class="picture">
      <Drawing svg={key} />
      <div ref={list} class="steps" style={{ height: `${result.steps.length * rowHeight}px` }}>
        {pins && <div class="pinned" style={{ height: `${pins.count * rowHeight}px` }} />}
        {blocks.map((block) => (
          <div key={block.from} style={{ top: `${block.from * rowHeight}px` }}>
            <Steps picture={picture} {...block} />
            {pins && <PinButtons pins={pins} {...block} />}
          </div>
        ))}
      </div>
    </div>
  );
}

function Steps({ picture, from, to }: Block & { picture: Picture }): JSX.Element {
  return <Drawing svg={useMemo(() => picture.steps(from, to), [picture, from, to])} />;
}

function Drawing({ svg }: { svg: string }): JSX.Element {
  // The svg writer escapes users' text.
  return <div class="drawing" dangerouslySetInnerHTML={{ __html: svg }} />;
}

/** For the pointer only: the keyboard has a number field, and so need not pass every step. */
function PinButtons({ from, to, pins }: Block & { pins: Pins }): JSX.Element {
  const stepNumbers = Array.from({ length: to - from }, (_, row) => from + row + 1);
  return (
    <div class="pin-buttons">
      {stepNumbers.map((step) => (
        <button
          key={step}
          type="button"
          tabIndex={-1}
          aria-label={`Pin up to step ${step}`}
          title={step === pins.count ? 'Unpin all' : `Pin up to step ${step}`}
          onClick={() => pins.onChange(step === pins.count ? 0 : step)}
        />
      ))}
    </div>
  );
}
