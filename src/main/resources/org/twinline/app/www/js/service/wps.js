// A WPS 1.0.0 client: runs a process asynchronously, with progress and dismissal.

import { all, call, callXml } from './server.js';

const FIRST_PAUSE_MS = 40;
const LONGEST_PAUSE_MS = 1000;
const RETRIES = 10;

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const escape = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const literal = (text) => `<wps:Data><wps:LiteralData>${escape(text)}</wps:LiteralData></wps:Data>`;

export const complex = (mimeType, markup) =>
  `<wps:Data><wps:ComplexData mimeType="${mimeType}">${markup}</wps:ComplexData></wps:Data>`;

export const reference = (mimeType, url) =>
  `<wps:Reference mimeType="${mimeType}" method="GET" xlink:href="${escape(url)}"/>`;

/**
 * The host "geoserver" is GeoServer's name for itself, so the data never leave its process. It would read the escapes
 * of letters beyond ASCII as Latin-1, and so those go unescaped.
 */
export const ownReference = (mimeType, path) =>
  reference(mimeType, `http://geoserver/${path.replace(/(%[89A-F][\dA-F])+/g, decodeURIComponent)}`);

export async function binary(blob) {
  const url = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(new Error('The raster has changed on disk. Open it again.'));
    reader.readAsDataURL(blob);
  });
  if (!url) {
    throw new Error('The raster is too large to send. Crop or compress it, or publish it on GeoServer.');
  }
  const base64 = url.slice(url.lastIndexOf(',') + 1);
  return `<wps:Data><wps:ComplexData mimeType="image/tiff" encoding="base64">${base64}</wps:ComplexData></wps:Data>`;
}

/**
 * Runs a process and returns the `Data` element of each output by name.
 * `inputs` maps names to the markup made above, or to a list of it; `outputs` maps names to media types, '' for a literal.
 */
export async function execute(process, inputs, outputs, { signal, report }) {
  report('Sending the request');
  // Never aborted: only the reply names the job, and a job without a name could not be dismissed.
  let status = await callXml('wps', {
    method: 'POST',
    headers: { 'Content-Type': 'text/xml' },
    body: request(process, inputs, outputs),
  });
  const statusLocation = status.documentElement.getAttribute('statusLocation');
  if (!statusLocation) {
    throw new Error('The server did not answer as a WPS. Check that it has the WPS extension.');
  }
  // Behind a proxy the server may not know its own address, so only the job's name is taken.
  const id = new URL(statusLocation, location.href).searchParams.get('executionId');
  const link = (verb) => `ows?service=WPS&version=1.0.0&request=${verb}&executionId=${encodeURIComponent(id)}`;
  const dismiss = () => call(link('Dismiss'), { keepalive: true }).catch(() => 'The job has ended already.');
  signal.addEventListener('abort', dismiss);
  try {
    if (signal.aborted) {
      await dismiss();
    }
    for (let pause = FIRST_PAUSE_MS; all(status, 'ProcessSucceeded').length === 0; pause *= 1.1) {
      const [started] = all(status, 'ProcessStarted');
      report(started?.textContent || 'Waiting for the server', started?.getAttribute('percentCompleted'));
      await sleep(Math.min(pause, LONGEST_PAUSE_MS));
      status = await poll(link('GetExecutionStatus'), signal);
    }
  } finally {
    signal.removeEventListener('abort', dismiss);
  }
  return Object.fromEntries(
    all(status, 'Output').map((output) => [all(output, 'Identifier')[0].textContent, all(output, 'Data')[0]]),
  );
}

/** GeoServer calls a job finished a moment before it has stored the response. */
async function poll(path, signal, retries = RETRIES) {
  try {
    return await callXml(path, { signal });
  } catch (error) {
    if (retries === 0 || !error.message.includes('cannot be located on disk')) {
      throw error;
    }
    await sleep(LONGEST_PAUSE_MS / 2);
    return poll(path, signal, retries - 1);
  }
}

function request(process, inputs, outputs) {
  const name = (text) => `<ows:Identifier>${text}</ows:Identifier>`;
  const input = ([key, values]) => [values].flat().map((markup) => `<wps:Input>${name(key)}${markup}</wps:Input>`);
  const output = ([key, type]) => `<wps:Output${type && ` mimeType="${type}"`}>${name(key)}</wps:Output>`;
  return `<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
      xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
    ${name(process)}
    <wps:DataInputs>${Object.entries(inputs).flatMap(input).join('')}</wps:DataInputs>
    <wps:ResponseForm>
      <wps:ResponseDocument storeExecuteResponse="true" status="true">
        ${Object.entries(outputs).map(output).join('')}
      </wps:ResponseDocument>
    </wps:ResponseForm>
  </wps:Execute>`;
}
