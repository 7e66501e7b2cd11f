// Runs one job at a time, and shows its progress or its error.

import { byId } from '../dom.js';
import { plain } from '../figures.js';

export class Activity {
  #running;

  constructor() {
    byId('cancel').onclick = () => this.cancel();
    addEventListener('pagehide', () => this.cancel());
  }

  /** Runs `work({ signal, report })` in place of any earlier job. Once that is cancelled, `report` throws. */
  async run(work) {
    this.cancel();
    this.#running = new AbortController();
    const { signal } = this.#running;
    const report = (task, percent) => {
      signal.throwIfAborted();
      this.#show(task, percent);
    };
    try {
      report('Starting');
      await work({ signal, report });
    } catch (error) {
      if (!signal.aborted) {
        byId('error').textContent = plain(error.message);
        byId('error').scrollIntoView({ block: 'nearest' });
      }
    } finally {
      if (!signal.aborted) {
        byId('activity').hidden = true;
      }
    }
  }

  cancel() {
    this.#running?.abort();
    byId('activity').hidden = true;
    byId('error').textContent = '';
  }

  #show(task, percent) {
    if (byId('activity').hidden) {
      byId('activity').hidden = false;
      byId('activity').scrollIntoView({ block: 'nearest' });
    }
    if (byId('task').textContent !== task) {
      byId('task').textContent = task;
    }
    if (Number(percent) > 0) {
      byId('progress').value = Number(percent);
    } else {
      byId('progress').removeAttribute('value');
    }
  }
}
