// Publishes a Shapefile through GeoServer's REST interface, in a store and a folder that are made for it.

import { all, call, callXml } from './server.js';

/** Such a name is the same in XML, in a URL and on every file system. */
const NAME = /^[A-Za-z][\w-]{0,59}$/;

/** What a workspace holds that a new layer or store could be mistaken for. */
const CATALOG = {
  layers: 'layer',
  featuretypes: 'layer',
  layergroups: 'layer group',
  datastores: 'store',
  coveragestores: 'store',
  wmsstores: 'store',
  wmtsstores: 'store',
};

/** A layer that is yet to be made. The password lives only as long as this object. */
export class NewLayer {
  #workspace;
  #name;
  #login;

  constructor({ workspace, name, user, password }) {
    if (!NAME.test(name)) {
      throw new Error("A layer's name begins with a letter, and has up to 60 plain letters, digits, _ and -.");
    }
    this.#login = `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${user}:${password}`)))}`;
    this.#workspace = workspace;
    this.#name = name;
  }

  get qualifiedName() {
    return `${this.#workspace}:${this.#name}`;
  }

  /** Throws unless the user may publish and the name is free. Case is ignored, as it is by some file systems. */
  async requireFree() {
    const workspaces = await this.#names('workspaces.xml');
    if (!workspaces.includes(this.#workspace)) {
      throw new Error(`There is no workspace “${this.#workspace}”. Choose one of “${workspaces.join(', ')}”.`);
    }
    const refuse = (names, what) => {
      const same = names.find((name) => name.toLowerCase() === this.#name.toLowerCase());
      if (same) {
        throw new Error(`The workspace “${this.#workspace}” has a ${what} “${same}” already. Choose another name.`);
      }
    };
    for (const [list, what] of Object.entries(CATALOG)) {
      refuse(await this.#names(`${this.#inWorkspace(list)}.xml`), what);
    }
    const files = await this.#names(`${this.#inData('')}?format=xml`, 'child').catch(unlessAbsent);
    refuse(files ?? [], 'folder or file');
  }

  /**
   * Makes the layer from a Shapefile's `parts`, by their endings, or else leaves nothing. The parts are sent one by
   * one, since the upload of a zip empties a folder that the server chooses.
   */
  async create(parts, srs) {
    await this.requireFree();
    const name = this.#name;
    const store = this.#inWorkspace(`datastores/${name}`);
    const folder = this.#inData(`/${name}`);
    const url = xml('entry', `file:data/${this.#workspace}/${name}/${name}.shp`);
    url.setAttribute('key', 'url');
    // The store comes first. GeoServer refuses a second one of its name, so that all below is this layer's own.
    await this.#post(
      this.#inWorkspace('datastores'),
      xml('dataStore', xml('name', name), xml('type', 'Shapefile'), xml('connectionParameters', url)),
    );
    try {
      for (const [ending, body] of Object.entries(parts)) {
        await this.#send(call, `${folder}/${name}.${ending}`, { method: 'PUT', body }, 'application/octet-stream');
      }
      await this.#post(
        `${store}/featuretypes`,
        xml('featureType', xml('name', name), xml('srs', srs), xml('projectionPolicy', 'FORCE_DECLARED')),
      );
    } catch (error) {
      const remove = (path) => this.#send(call, path, { method: 'DELETE' }).catch(unlessAbsent);
      const outcome = await remove(`${store}.xml?recurse=true`)
        .then(() => remove(folder))
        .then(
          () => 'Nothing was published.',
          () => `Remove what is left of the store “${this.qualifiedName}” and of “data/${this.#workspace}/${name}”.`,
        );
      throw new Error(`${error.message} ${outcome}`, { cause: error });
    }
  }

  #inWorkspace(path) {
    return `workspaces/${encodeURIComponent(this.#workspace)}/${path}`;
  }

  #inData(path) {
    return `resource/data/${encodeURIComponent(this.#workspace)}${path}`;
  }

  async #names(path, within) {
    const list = await this.#send(callXml, path);
    const items = within ? all(list, within) : [...list.documentElement.children];
    return items.map((item) => all(item, 'name')[0].textContent);
  }

  #post(path, body) {
    return this.#send(call, path, { method: 'POST', body: new XMLSerializer().serializeToString(body) }, 'text/xml');
  }

  async #send(how, path, request, type) {
    const headers = { Authorization: this.#login, ...(type && { 'Content-Type': type }) };
    try {
      // Without 'omit', the browser would answer a wrong password with a prompt of its own, and remember the reply.
      return await how(`rest/${path}`, { ...request, headers, credentials: 'omit' });
    } catch (error) {
      const reason = {
        401: 'GeoServer does not accept this user and password.',
        403: 'This user has no right to publish layers. Ask an administrator of the GeoServer.',
      }[error.status];
      throw reason ? new Error(reason) : error;
    }
  }
}

function unlessAbsent(error) {
  if (error.status !== 404) {
    throw error;
  }
}

function xml(tag, ...children) {
  const made = document.createElementNS(null, tag);
  made.append(...children);
  return made;
}
