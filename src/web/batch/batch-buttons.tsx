import type { JSX } from 'preact';
import type { BatchInfo } from '../../model/job.js';
import { counted } from '../../model/text.js';
import { download, post } from '../api/request.js';
import type { Action } from '../hooks/use-action.js';
import { DeleteButton } from '../parts/delete-button.js';
import { Menu } from '../parts/menu.js';
import { batchPath } from '../router.js';

const DOWNLOADS = [
  { label: 'Report as a workbook', hint: '.xlsx', route: 'report?format=xlsx' },
  { label: 'Report as a table', hint: '.csv', route: 'report?format=csv' },
  { label: 'Every sheet for the winder', hint: '.zip', route: 'plans?format=html' },
  { label: 'Every plan as a workbook', hint: '.zip', route: 'plans?format=xlsx' },
];

interface Props {
  info: BatchInfo;
  action: Action;
  onChange(): void;
}

export function BatchButtons({ info, action, onChange }: Props): JSX.Element {
  const path = batchPath(info.name);
  const unfinished = info.counts.failed + info.counts.cancelled;
  const ask = (verb: string): void => action.run(() => post(`/api${path}/${verb}`).then(onChange));
  const downloads = DOWNLOADS.map(({ route, ...item }) => ({
    ...item,
    choose: () => action.run(() => download(`/api${path}/${route}`)),
  }));
  return (
    <>
      {info.ended && (
        <DeleteButton path={path} question="Delete this batch and all its plans?" action={action} />
      )}
      {unfinished > 0 && (
        <button type="button" onClick={() => ask('retry')}>
          Retry {counted(unfinished, 'run')}
        </button>
      )}
      <Menu label="Download" items={downloads} />
      {!info.ended && (
        <button type="button" class="primary" onClick={() => ask('cancel')}>
          Stop all and keep the best
        </button>
      )}
    </>
  );
}
