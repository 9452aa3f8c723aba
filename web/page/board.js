// A figure with handles on it, which the pointer or the arrow keys move. Where they go is for C++ to say.
import { fill, make, showSvg } from "./dom.js";

/** @typedef {import("./types.js").Gesture} Gesture */

/** @type {Record<string, [number, number] | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Board {
    /** @param {HTMLElement} element @param {(gesture: Gesture) => void} send */
    constructor(element, send) {
        this.element = element;
        this.send = send;
        this.figure = make("div", { className: "figure" });
        this.handles = make("div", { className: "handles" });
        element.prepend(this.figure, this.handles);
    }

    /** @param {import("./types.js").BoardFacts} facts @param {string} description */
    async show({ svg, handles = [] }, description) {
        this.element.classList.toggle("outdated", !svg);
        if (!svg) return;
        await showSvg(this.figure, svg, description);
        fill(this.handles, handles.map(({ name }) => name), () => handles.map((handle) => this.makeHandle(handle)));
        this.handles.querySelectorAll("button").forEach((button, i) => {
            const { x, y, label } = handles[i];
            button.style.left = `${100 * x}%`;
            button.style.top = `${100 * y}%`;
            button.hidden = !(x >= 0 && x <= 1 && y >= 0 && y <= 1);
            button.classList.toggle("flipped", x > 0.7);
            button.setAttribute("aria-label", label);
        });
    }

    /** @param {import("./types.js").Handle} handle */
    makeHandle({ name, kind }) {
        const button = make("button", { className: `handle ${kind}`, name });
        let grab = { x: 0, y: 0 };
        button.onpointerdown = (event) => {
            const box = button.getBoundingClientRect();
            grab = { x: event.clientX - box.x - box.width / 2, y: event.clientY - box.y - box.height / 2 };
            button.setPointerCapture(event.pointerId);
        };
        button.onpointermove = (event) => {
            if (!button.hasPointerCapture(event.pointerId)) return;
            const box = this.handles.getBoundingClientRect();
            const x = (event.clientX - grab.x - box.x) / box.width;
            const y = (event.clientY - grab.y - box.y) / box.height;
            this.send({ kind: "drag", name, x, y });
        };
        button.onkeydown = (event) => {
            const arrow = ARROWS[event.key];
            if (!arrow) return;
            event.preventDefault();
            const steps = event.shiftKey ? 5 : 1;
            this.send({ kind: "nudge", name, x: steps * arrow[0], y: steps * arrow[1] });
        };
        return button;
    }
}
