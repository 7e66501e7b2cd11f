// Talks to the server that the page came from, and turns its failures into sentences.

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'" };

const POINTS = 'Points: ';
const REMEDIES = 'Remedies: ';

const underWww = location.pathname.match(/^(.*\/)www\//);

export const isGeoServer = underWww !== null;

export const root = new URL(isGeoServer ? underWww[1] : './', location.href);

export const query = (values) => new URLSearchParams(values).toString().replaceAll('%3A', ':');

export async function call(path, options) {
  const url = new URL(path, root);
  const response = await fetch(url, { cache: 'no-store', ...options }).catch((error) => {
    throw error.name === 'AbortError'
      ? error
      : new Error('The server does not answer. Check that it runs, and try again.');
  });
  if (response.headers.get('Content-Type')?.includes('xml')) {
    const reply = parse(await response.clone().text());
    // The second is the older form, which WFS 1.0.0 and WMS use.
    const reasons = ['ExceptionText', 'ServiceException'].flatMap((name) => all(reply, name));
    if (reasons.length > 0) {
      throw failure(reasons);
    }
  }
  if (!response.ok) {
    const { status } = response;
    throw Object.assign(new Error(`The server answered ${url.pathname} with HTTP ${status}.`), { status });
  }
  return response;
}

export async function callXml(path, options) {
  return parse(await (await call(path, options)).text());
}

/** Finds descendants by local name, since the servers differ in their prefixes. */
export const all = (parent, name) => [...parent.getElementsByTagNameNS('*', name)];

const parse = (text) => new DOMParser().parseFromString(text, 'application/xml');

/**
 * Returns an error with the process's sentence, and the `points` of a refusal, each with its `role` and `xy`.
 * GeoServer puts a line of its own first, and escapes the text twice.
 */
function failure(reasons) {
  const lines = reasons.flatMap((reason) => reason.textContent.split('\n')).map((line) => line.trim());
  const items = lines.at(-1).startsWith(POINTS) ? lines.pop().slice(POINTS.length).split('; ') : [];
  const points = items.map((item) => item.split(/[ ,]/)).map(([role, ...xy]) => ({ role, xy: xy.map(Number) }));
  const telling = lines.filter((line) => line !== 'Process failed during execution' && !line.startsWith(REMEDIES));
  const text = [...new Set(telling.length > 0 ? telling : lines)].join(' ').trim();
  const sentence = isGeoServer ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : text;
  return Object.assign(new Error(sentence), { points });
}
