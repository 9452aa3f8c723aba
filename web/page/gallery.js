// The demos as small pictures, which a worker of its own draws once the page is up.
import { byId, make, paint } from "./dom.js";
import { formatAddress } from "./address.js";

export class Gallery {
    /** @param {import("./types.js").Catalog} catalog */
    constructor({ demos }) {
        this.element = byId("gallery");
        this.cards = demos.map(({ name, title }) => {
            const canvas = make("canvas", { width: 256, height: 160 });
            const link = make("a", { href: formatAddress({ scene: name }) }, canvas, make("span", {}, title));
            link.onclick = () => scrollTo({ top: 0 });
            return { name, canvas, link };
        });
        this.element.append(...this.cards.map(({ link }) => link));
        this.hasStarted = false;
    }

    /** @param {string} scene */
    mark(scene) {
        for (const { name, link } of this.cards) link.setAttribute("aria-current", String(name === scene));
    }

    /** @param {() => import("./engine.js").Engine} makeEngine */
    async draw(makeEngine) {
        if (this.hasStarted) return;
        this.hasStarted = true;
        const engine = makeEngine();
        for (const { name, canvas, link } of this.cards) {
            /** @type {import("./types.js").Answer & import("./types.js").DemoFacts} */
            const { image, clippers } = await engine.ask({ call: "demos", address: { scene: name, time: "1" } });
            if (image) paint(canvas, image);
            const [clipper, against] = clippers ? clippers.split : [];
            if (clipper) link.href = formatAddress({ show: "split", clipper, ...against && { against }, scene: name });
        }
        engine.stop("");
        this.element.removeAttribute("aria-busy");
    }
}
