// A scene's TOML, with each error or warning shown at its line.
import { byId, fill, make, say, setValue } from "./dom.js";

/** In milliseconds. */
const TYPING_PAUSE = 300;
/** Numbering more lines than these would hold up the page. */
const MOST_LINES = 5000;

export class Editor {
    /** @param {(text: string) => void} changed */
    constructor(changed) {
        this.field = byId("toml", HTMLTextAreaElement);
        this.lines = byId("toml-lines");
        this.notes = byId("toml-notes");
        this.timer = 0;
        this.field.oninput = () => {
            this.annotate([], "");
            clearTimeout(this.timer);
            document.body.dataset.state = "busy";
            this.timer = setTimeout(() => {
                this.timer = 0;
                changed(this.field.value);
            }, TYPING_PAUSE);
        };
        this.field.onscroll = () => this.align();
    }

    align() {
        this.lines.style.transform = this.notes.style.transform = `translateY(${-this.field.scrollTop}px)`;
    }

    /** @param {string} text */
    open(text) {
        clearTimeout(this.timer);
        this.timer = 0;
        setValue(this.field, text);
    }

    /** @param {string[]} warnings @param {string} error */
    annotate(warnings, error) {
        /** @type {Record<string, string>} */
        const notes = {};
        for (const message of [...warnings, error]) {
            const place = /^scene\.toml:(\d+)(?::\d+)?: ([^]*)/.exec(message);
            if (place) notes[place[1]] = place[2];
        }
        const count = Math.min(this.field.value.split("\n").length, MOST_LINES);
        const className = error ? "faulty" : "doubtful";
        fill(this.lines, [count, notes, error], () =>
            Array.from({ length: count }, (_, i) => make("div", notes[i + 1] ? { className } : {})));
        fill(this.notes, [notes, error], () => Object.entries(notes).map(([line, note]) => {
            const flag = make("p", { className }, note);
            flag.style.top = `${Number(line) * parseFloat(getComputedStyle(this.field).lineHeight)}px`;
            return flag;
        }));
        this.align();
        this.field.setAttribute("aria-invalid", String(Boolean(error)));
        say(byId("toml-error"), error);
    }
}
