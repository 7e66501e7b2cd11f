// Files in and out of the browser.

import { element } from './dom.js';

/** Calls `open` with the files that are picked, or dropped anywhere on the page. */
export function onFile(picker, open) {
  const mark = (dropping) => document.body.classList.toggle('dropping', dropping);
  picker.addEventListener('change', () => {
    if (picker.files.length > 0) {
      open([...picker.files]);
      // Or else picking the same file again would be no change.
      picker.value = '';
    }
  });
  addEventListener('dragover', (event) => {
    if (event.dataTransfer.types.includes('Files')) {
      event.preventDefault();
      mark(true);
    }
  });
  addEventListener('dragleave', () => mark(false));
  addEventListener('drop', (event) => {
    mark(false);
    if (event.dataTransfer.files.length > 0) {
      event.preventDefault();
      open([...event.dataTransfer.files]);
    }
  });
}

export function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
