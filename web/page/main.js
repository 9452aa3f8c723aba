// Starts the page, and shows the view that the address names.
import { formatAddress, parseAddress } from "./address.js";
import { ConicsView } from "./conics.js";
import { DemosView } from "./demos.js";
import { byId, say, setText, unpack } from "./dom.js";
import { Engine } from "./engine.js";
import { StepsView } from "./steps.js";

/** @typedef {import("./view.js").View} View */

/** @param {View[]} views */
function route(views) {
    let current = views[0];
    const follow = () => {
        const address = parseAddress(location.hash);
        if (!location.hash && matchMedia("(prefers-reduced-motion: reduce)").matches) address.paused = "";
        current = views.find(({ name }) => name === address.view) || views[0];
        for (const view of views) {
            view.close();
            view.section.hidden = view !== current;
            byId(`to-${view.name}`).setAttribute("aria-current", view === current ? "page" : "false");
        }
        current.open(address);
    };
    /** @param {import("./types.js").Address} address */
    const visit = (address) => {
        if (current.addressTimer) current.publish();
        history.pushState(null, "", formatAddress(address));
        follow();
    };
    addEventListener("hashchange", follow);
    addEventListener("visit", (event) => visit(/** @type {CustomEvent} */ (event).detail));
    for (const view of views) {
        // A view is found again as it was left.
        byId(`to-${view.name}`).onclick = (event) => {
            event.preventDefault();
            visit({ ...view !== views[0] && { view: view.name }, ...view.address });
        };
    }
    byId("share").onclick = () => share(current);
    follow();
}

/** @param {View} view */
async function share(view) {
    view.publish();
    const label = byId("share-label");
    try {
        await navigator.clipboard.writeText(location.href);
        setText(label, "Copied");
        setTimeout(() => setText(label, "Copy link"), 1500);
    } catch (_refused) {
        prompt("The link to this view:", location.href);
    }
}

async function start() {
    const engine = new Engine(await WebAssembly.compile(await unpack("wasm").arrayBuffer()));
    const answer = await engine.ask({ call: "catalog" });
    if (answer.error) throw new Error(answer.error);
    const catalog = /** @type {import("./types.js").Catalog} */ (answer);
    setText(byId("version"), `Frusta ${catalog.version}`);
    document.body.dataset.simd = catalog.simd;
    byId("stop").onclick = () => engine.stop("Stopped. Change the scene, or pick another, to go on.");
    byId("show-licences").onclick = async () => {
        setText(byId("licence-text"), await unpack("notices").text());
        byId("licences", HTMLDialogElement).showModal();
    };
    byId("starting").hidden = true;
    route([new DemosView(engine, catalog), new ConicsView(engine), new StepsView(engine, catalog)]);
}

start().catch((error) => {
    document.body.dataset.state = "error";
    say(byId("starting"), `Frusta needs a browser from 2023 or later. This one says: ${error}`);
});
