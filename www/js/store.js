// Saved scenes, in IndexedDB. docs/scenes.md describes what is stored; every later release must
// read it. It is bundled with the page's script.

(() => {
  const STORES = ["entries", "scenes"];

  /** @type {Promise<IDBDatabase> | undefined} */
  let opening;

  /**
   * @template T
   * @param {IDBRequest<T>} request
   * @returns {Promise<T>}
   */
  function answer(request) {
    return new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  }

  async function open() {
    const request = indexedDB.open("hopfield-lab", 1);
    request.onupgradeneeded = () => STORES.map((name) => request.result.createObjectStore(name));
    const database = await answer(request);
    // Make way for a later release, and start again after the site's data is cleared.
    database.onversionchange = database.onclose = () => {
      database.close();
      opening = undefined;
    };
    return database;
  }

  /**
   * Resolves only once the work is stored: a full disk shows when the transaction ends.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(entries: IDBObjectStore, scenes: IDBObjectStore) => Promise<T>} work
   */
  async function transact(mode, work) {
    opening ??= open();
    const transaction = (await opening).transaction(STORES, mode);
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const [entries, scenes] = STORES.map((name) => transaction.objectStore(name));
    return (await Promise.all([work(entries, scenes), ended]))[0];
  }

  globalThis.hopfieldStore = {
    list: () =>
      transact("readonly", async (entries) => {
        const [keys, values] = await Promise.all([answer(entries.getAllKeys()), answer(entries.getAll())]);
        const listed = values.map((entry, at) => ({ ...entry, key: keys[at] }));
        return JSON.stringify(listed.sort((a, b) => b.time - a.time));
      }),

    read: (key) =>
      transact("readonly", async (entries, scenes) => {
        const [entry, scene] = await Promise.all([answer(entries.get(key)), answer(scenes.get(key))]);
        return entry ? { entry: JSON.stringify({ ...entry, key }), scene } : {};
      }),

    write: (json, scene, over) =>
      transact("readwrite", async (entries, scenes) => {
        const { key, ...entry } = JSON.parse(json);
        const stored = await answer(entries.get(key));
        if (stored && !JSON.parse(over).includes(stored.revision)) return false;
        // The old picture serves until a new one is taken.
        entries.put({ ...entry, picture: entry.picture || (stored?.picture ?? "") }, key);
        scenes.put(scene, key);
        return true;
      }),

    amend: (key, fields) =>
      transact("readwrite", async (entries) => {
        const stored = await answer(entries.get(key));
        if (stored) entries.put({ ...stored, ...JSON.parse(fields) }, key);
      }),

    persist() {
      // A refusal changes nothing: My scenes says that the browser may clear its storage.
      navigator.storage?.persist?.().catch(() => {});
    },

    remove: (key) =>
      transact("readwrite", async (entries, scenes) => {
        entries.delete(key);
        scenes.delete(key);
      }),
  };
})();
