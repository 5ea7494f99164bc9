import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { Action } from '../hooks/use-action.js';
import { navigate } from '../router.js';

interface Props {
  /** The page address of the job or batch. */
  path: string;
  question: string;
  action: Action;
}

export function DeleteButton({ path, question, action }: Props): JSX.Element {
  function remove(): void {
    if (!confirm(question)) return;
    action.run(async () => {
      await request(`/api${path}`, { method: 'DELETE' });
      navigate(path.slice(0, path.lastIndexOf('/')));
    });
  }
  return (
    <button type="button" class="quiet" onClick={remove}>
      Delete
    </button>
  );
}
