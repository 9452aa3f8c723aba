// What the three views share: an address, and the loop that keeps the page in step with it.
import { formatAddress } from "./address.js";
import { byId } from "./dom.js";

/** @typedef {import("./types.js").Address} Address */
/** @typedef {import("./types.js").Answer} Answer */

/** After so many milliseconds the page says that it is working, and a change of mind ends that work. */
const PATIENCE = 1200;
/** Safari refuses to change the address more often. */
const ADDRESS_INTERVAL = 350;

export class View {
    /** @param {string} name @param {import("./engine.js").Engine} engine */
    constructor(name, engine) {
        this.name = name;
        this.engine = engine;
        this.section = byId(name);
        /** @type {Address} */
        this.address = {};
        /** @type {import("./types.js").Gesture[]} */
        this.gestures = [];
        this.isStale = false;
        this.isRunning = false;
        this.isOverdue = false;
        /** Counts the changes that make the answer in hand worthless. */
        this.generation = 0;
        this.addressTimer = 0;
    }

    get isShown() {
        return !this.section.hidden;
    }

    /**
     * Starts afresh from a link.
     * @param {Address} address
     */
    open(address) {
        this.address = address;
        this.gestures = [];
        this.generation++;
        this.set({});
    }

    close() {
        this.generation++;
        this.isStale = false;
        if (this.isOverdue) this.engine.stop("");
    }

    /** @param {import("./types.js").Changes} changes */
    set(changes) {
        this.assign(changes);
        document.body.dataset.state = "busy";
        if (this.isOverdue) {
            this.generation++;
            this.engine.stop("");
        }
        this.refresh();
    }

    /**
     * Has the C++ side work out what this does to the address.
     * @param {import("./types.js").Gesture} gesture
     */
    send(gesture) {
        this.gestures.push(gesture);
        document.body.dataset.state = "busy";
        this.refresh();
    }

    /** @param {import("./types.js").Changes} changes */
    assign(changes) {
        for (const [key, value] of Object.entries(changes)) {
            if (value === null) delete this.address[key];
            else this.address[key] = value;
            this.addressTimer = this.addressTimer || setTimeout(() => this.publish(), ADDRESS_INTERVAL);
        }
    }

    link() {
        return formatAddress(this.address);
    }

    publish() {
        clearTimeout(this.addressTimer);
        this.addressTimer = 0;
        if (this.isShown) history.replaceState(null, "", this.link());
    }

    /** Changes that come while a frame is drawn are gathered into the next. */
    async refresh() {
        this.isStale = true;
        if (this.isRunning) return;
        this.isRunning = true;
        try {
            while (this.isStale && this.isShown) await this.drawOnce();
        } finally {
            this.isRunning = false;
        }
    }

    async drawOnce() {
        this.isStale = false;
        const generation = this.generation;
        const call = this.call();
        const timer = setTimeout(() => this.setOverdue(true), PATIENCE);
        const answer = await this.engine.ask(call);
        clearTimeout(timer);
        this.setOverdue(false);
        if (generation !== this.generation) return;
        // What the user has set in the meantime wins.
        const changes = Object.entries(answer.changes || {});
        this.assign(Object.fromEntries(changes.filter(([key]) => this.address[key] === call.address[key])));
        await this.show(answer);
        if (this.isShown && !this.isStale) document.body.dataset.state = answer.error ? "error" : "ready";
    }

    /** @param {boolean} isOverdue */
    setOverdue(isOverdue) {
        this.isOverdue = isOverdue;
        byId("working").hidden = !isOverdue;
    }

    /** @returns {import("./types.js").Call & {address: Address}} */
    call() {
        return { call: this.name, address: { ...this.address }, gestures: this.gestures.splice(0) };
    }

    /**
     * Each view has its own.
     * @param {Answer} _answer
     * @returns {Promise<void> | void}
     */
    show(_answer) {}
}
