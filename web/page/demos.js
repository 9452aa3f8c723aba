// The Demos view: a scene that plays, under any clipper, look and camera.
import { ARROWS } from "./board.js";
import { ClipperPanel } from "./clipper_panel.js";
import { byId, isShortcut, markChosen, onChoice, paint, save, say, setText, setValue } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { Flight } from "./flight.js";
import { Gallery } from "./gallery.js";
import { followPointer } from "./pointer.js";
import { View } from "./view.js";

const SHOWS = ["picture", "split", "difference", "frustum", "cube", "xw-plane"];
const CAMERA_KEYS = ["eye", "target", "near", "far", "ortho", "from", "zoom"];
const OPENABLE = /\.(toml|glb|gltf|obj|stl|ply|off|md2)$/i;
/** The text of a longer scene file would make an address that browsers refuse. */
const LONGEST_TOML = 200000;
/** Frames are asked for at most this often, in milliseconds. */
const SHORTEST_FRAME = 14;
/** After so many milliseconds a drag is taken to have ended. */
const REST = 400;

export class DemosView extends View {
    /** @param {Engine} engine @param {import("./types.js").Catalog} catalog */
    constructor(engine, catalog) {
        super("demos", engine);
        this.catalog = catalog;
        this.picture = byId("picture", HTMLCanvasElement);
        this.gallery = new Gallery(catalog);
        this.panel = new ClipperPanel(this, catalog);
        this.editor = new Editor((toml) => this.set({ toml }));
        this.flight = new Flight(byId("pad"), () => this.refresh());
        /** @type {import("./types.js").SceneFacts | undefined} Absent while there is an error. */
        this.scene = undefined;
        /** The scene's time. The address has it only at rest. */
        this.clock = 0;
        this.askedAt = 0;
        this.wasMoving = false;
        this.wasSteered = false;
        this.isScrubbing = false;
        this.restTimer = 0;
        this.milliseconds = 0;
        this.frames = 0;
        this.bindControls();
        this.bindCamera();
        this.bindFiles();
        addEventListener("keydown", (event) => this.isShown && isShortcut(event) && this.onKey(event));
    }

    bindControls() {
        onChoice(byId("show"), (show) => this.setShow(show));
        byId("look").append(...this.catalog.looks.map(({ name, about }) =>
            Object.assign(new Option(name, name), { title: about })));
        for (const key of ["look", "draw", "size", "split", "morph"]) {
            const field = /** @type {HTMLInputElement | HTMLSelectElement} */ (byId(key));
            const kind = field instanceof HTMLSelectElement ? "change" : "input";
            field.addEventListener(kind, () => this.set({ [key]: field.value || null }));
        }
        const tint = byId("tint", HTMLInputElement);
        tint.onchange = () => this.set({ tint: tint.checked ? "" : null });
        byId("play").onclick = () => this.togglePause();
        const time = byId("time", HTMLInputElement);
        time.oninput = () => {
            this.isScrubbing = true;
            this.pauseAt(time.valueAsNumber);
        };
        byId("edit").onclick = () => this.set({ edit: "edit" in this.address ? null : "" });
        byId("revert").onclick = () => {
            this.set({ toml: null });
            this.editor.open(this.sceneText());
        };
        byId("save-toml").onclick = () => save(new Blob([this.editor.field.value]), "scene.toml");
        byId("save-png").onclick = () => this.picture.toBlob((png) => png && save(png, "frusta.png"));
    }

    bindCamera() {
        followPointer(this.picture, {
            drag: (x, y, isPan) => this.send({ kind: isPan ? "pan" : this.flight.isActive ? "turn" : "orbit", x, y }),
            zoom: (amount) => this.send({ kind: "zoom", amount }),
        });
        onChoice(byId("near"), (steps) => this.send({ kind: "near", amount: Number(steps) }));
        byId("reset").onclick = () => this.resetCamera();
    }

    bindFiles() {
        const chooser = byId("files", HTMLInputElement);
        byId("open").onclick = () => chooser.click();
        chooser.onchange = () => {
            this.openFiles([...chooser.files || []]);
            chooser.value = "";
        };
        /** @param {DragEvent} event */
        const hasFiles = (event) => event.dataTransfer && event.dataTransfer.types.includes("Files");
        window.ondragenter = window.ondragover = (event) => {
            if (!hasFiles(event)) return;
            event.preventDefault();
            byId("drop").hidden = false;
        };
        addEventListener("dragleave", () => byId("drop").hidden = true);
        addEventListener("drop", (event) => {
            if (!event.dataTransfer || !hasFiles(event)) return;
            event.preventDefault();
            byId("drop").hidden = true;
            this.openFiles([...event.dataTransfer.files]);
        });
    }

    /**
     * A scene file or a model, with any textures and buffers beside it.
     * @param {File[]} files
     */
    async openFiles(files) {
        if (files.length === 0) return;
        const openable = files.filter(({ name }) => OPENABLE.test(name));
        const sceneFile = openable.find(({ name }) => /\.toml$/i.test(name));
        /** @type {import("./types.js").Address} */
        const address = { scene: (sceneFile || openable[0] || files[0]).name };
        if (sceneFile && sceneFile.size <= LONGEST_TOML) address.toml = await sceneFile.text();
        this.engine.setFiles(files);
        dispatchEvent(new CustomEvent("visit", { detail: address }));
    }

    /** @param {KeyboardEvent} event */
    onKey(event) {
        const arrow = event.target === this.picture && ARROWS[event.key];
        const onButton = event.target instanceof Element && event.target.closest("button, summary");
        if (arrow) this.send({ kind: event.shiftKey ? "pan" : "orbit", x: arrow[0] / 40, y: arrow[1] / 40 });
        else if (event.key === " " && !onButton) this.togglePause();
        else if (/^[1-6]$/.test(event.key)) this.setShow(SHOWS[Number(event.key) - 1]);
        else if (event.key.toLowerCase() === "c") this.panel.step(event.shiftKey ? -1 : 1);
        else if (event.key.toLowerCase() === "r") this.resetCamera();
        else if (/^[-+=]$/.test(event.key)) this.send({ kind: "zoom", amount: event.key === "-" ? 0.9 : 1.1 });
        else return;
        event.preventDefault();
    }

    /** @param {string} show */
    setShow(show) {
        this.set({ show: show === SHOWS[0] ? null : show });
    }

    resetCamera() {
        this.set(Object.fromEntries(CAMERA_KEYS.map((key) => [key, null])));
    }

    /** @param {number} seconds */
    pauseAt(seconds) {
        this.clock = Math.round(1000 * seconds) / 1000;
        this.set({ time: String(this.clock), paused: "" });
    }

    togglePause() {
        if ("paused" in this.address) this.set({ time: null, paused: null });
        else this.pauseAt(this.clock);
    }

    get isPlaying() {
        return Boolean(this.scene && this.scene.animated) && !("paused" in this.address);
    }

    get comparesTwo() {
        return ["split", "difference"].includes(this.address.show);
    }

    sceneText() {
        const { toml, scene } = this.address;
        if (toml !== undefined) return toml;
        const demo = this.catalog.demos.find(({ name }) => name === scene);
        return demo ? demo.text : `base = ${JSON.stringify(scene)}\n`;
    }

    /** @param {import("./types.js").Address} address */
    open(address) {
        if (!("scene" in address || "toml" in address)) address.scene = this.catalog.demos[0].name;
        this.scene = undefined;
        this.clock = Number(address.time) || 0;
        this.wasMoving = false;
        this.address = address;
        this.editor.open(this.sceneText());
        this.gallery.mark(address.scene);
        super.open(address);
    }

    call() {
        const now = performance.now();
        const seconds = this.wasMoving ? (now - this.askedAt) / 1000 : 0;
        this.askedAt = now;
        this.wasMoving = this.isPlaying || this.flight.isActive;
        this.gestures.push(...this.flight.take());
        this.wasSteered = this.gestures.length > 0 || this.isScrubbing;
        this.isScrubbing = false;
        const call = { ...super.call(), moving: this.wasMoving || (this.wasSteered && this.comparesTwo) };
        if (this.scene && this.isPlaying) {
            this.clock += seconds;
            if (this.scene.duration > 0) this.clock %= this.scene.duration;
            call.address.time = this.clock.toFixed(3);
        }
        return call;
    }

    /** @param {import("./types.js").Answer & import("./types.js").DemoFacts} answer */
    show(answer) {
        const { scene, clippers, image, error = "", milliseconds = 0 } = answer;
        this.scene = error ? undefined : scene;
        if (image) {
            paint(this.picture, image);
            this.picture.dataset.frames = String(++this.frames);
            byId("screen").style.setProperty("--aspect", String(image.width / image.height));
            this.milliseconds += (milliseconds - this.milliseconds) * (this.wasMoving ? 0.1 : 1);
            setText(byId("speed"), `${image.width}×${image.height} in ${this.milliseconds.toFixed(1)} ms`);
        }
        byId("screen").classList.toggle("outdated", !image);
        say(byId("demos-error"), error);
        if (scene) this.showScene(scene);
        if (clippers) this.panel.showClippers(clippers);
        this.panel.showCounts(answer);
        this.showControls();
        if ("edit" in this.address && !this.editor.timer) this.editor.annotate(scene ? scene.warnings : [], error);

        this.gallery.draw(() => new Engine(this.engine.module));
        if (!error && (this.isPlaying || this.flight.isActive)) this.askForNextFrame();
        // Two clippers are compared closely only at rest.
        clearTimeout(this.restTimer);
        if (this.wasSteered && this.comparesTwo) this.restTimer = setTimeout(() => this.refresh(), REST);
    }

    /** After `show` has returned, so that the page counts as ready between frames. */
    askForNextFrame() {
        const frame = this.frames;
        const next = () => frame === this.frames && !this.isRunning && this.refresh();
        if (document.hidden || performance.now() - this.askedAt < SHORTEST_FRAME) requestAnimationFrame(next);
        else setTimeout(next);
    }

    /** @param {import("./types.js").SceneFacts} scene */
    showScene({ title, about, warnings, duration, animated, movable }) {
        const name = title || this.address.scene || "Your scene";
        setText(byId("title"), name);
        this.picture.setAttribute("aria-label", name);
        if (document.title !== `${name} · Frusta`) document.title = `${name} · Frusta`;
        say(byId("about"), about);
        say(byId("warnings"), warnings.slice(0, 8).join("\n"));
        const time = byId("time", HTMLInputElement);
        time.max = String(duration || Math.max(60, Math.ceil(this.clock / 60) * 60));
        time.valueAsNumber = this.clock;
        time.disabled = byId("play", HTMLButtonElement).disabled = !animated;
        setText(byId("clock"), `${this.clock.toFixed(2)} s`);
        byId("camera").hidden = !movable;
    }

    showControls() {
        const { address } = this;
        const show = address.show || SHOWS[0];
        this.section.dataset.show = show;
        markChosen(byId("show"), show);
        const size = byId("size", HTMLSelectElement);
        if (address.size && ![...size.options].some(({ value }) => value === address.size)) {
            size.add(new Option(address.size.replace("x", "×"), address.size));
        }
        for (const key of ["look", "draw", "size"]) setValue(byId(key, HTMLSelectElement), address[key] || "");
        setValue(byId("split", HTMLInputElement), address.split || "0.5");
        byId("screen").style.setProperty("--split", byId("split", HTMLInputElement).value);
        setValue(byId("morph", HTMLInputElement), address.morph || "1");
        byId("tint", HTMLInputElement).checked = "tint" in address;
        byId("play").setAttribute("aria-label", this.isPlaying ? "Pause" : "Play");
        byId("reset", HTMLButtonElement).disabled = !CAMERA_KEYS.some((key) => key in address);
        byId("revert", HTMLButtonElement).disabled = !("toml" in address && "scene" in address);
        byId("edit").setAttribute("aria-pressed", String("edit" in address));
        this.section.classList.toggle("editing", "edit" in address);
    }
}
