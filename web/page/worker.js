// Runs the WebAssembly module off the page's thread. The build puts Emscripten's loader before this script.

/**
 * @typedef {object} Frusta
 * @property {Uint8Array} HEAPU8
 * @property {(text: string) => number} allocateUTF8
 * @property {(start: number) => string} UTF8ToString
 * @property {(request: number) => number} _frusta_respond
 * @property {(start: number) => void} _free
 * @property {{writeFile: (name: string, bytes: Uint8Array) => void, unlink: (name: string) => void,
 *             mkdir: (name: string) => void, chdir: (name: string) => void}} FS
 */

/** @typedef {{module: WebAssembly.Module, files: File[], call: import("./types.js").Call}} Message */

/** @type {Frusta | undefined} */
let frusta;
/** @type {Set<string>} */
const written = new Set();

/** @param {WebAssembly.Module} module @returns {Promise<Frusta>} */
async function start(module) {
    // @ts-expect-error: Emscripten's loader defines it.
    const started = await loadFrusta({ // eslint-disable-line no-undef
        /** @param {WebAssembly.Imports} imports @param {(instance: WebAssembly.Instance) => void} receive */
        instantiateWasm(imports, receive) {
            const instance = new WebAssembly.Instance(module, imports);
            receive(instance);
            return instance.exports;
        },
    });
    started.FS.mkdir("/dropped");
    started.FS.chdir("/dropped");
    return started;
}

/** @param {Message} message */
async function respond({ module, files, call }) {
    frusta = frusta || await start(module);
    if (files.length > 0) {
        for (const name of written) frusta.FS.unlink(name);
        written.clear();
    }
    for (const file of files) {
        frusta.FS.writeFile(file.name, new Uint8Array(await file.arrayBuffer()));
        written.add(file.name);
    }
    const request = frusta.allocateUTF8(JSON.stringify(call));
    const answer = JSON.parse(frusta.UTF8ToString(frusta._frusta_respond(request)));
    frusta._free(request);
    if (!answer.image) return postMessage(answer);
    const { start: first, width, height } = answer.image;
    const pixels = frusta.HEAPU8.slice(first, first + 4 * width * height).buffer;
    answer.image = new ImageData(new Uint8ClampedArray(pixels), width, height);
    postMessage(answer, { transfer: [pixels] });
}

onmessage = ({ data }) => respond(data).catch((error) => postMessage({ crash: String(error) }));

export {};
