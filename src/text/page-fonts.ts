/** Notices the fonts that a page brings by itself, through `@font-face` or `document.fonts`. */
export class PageFonts {
  readonly #faces: FontFaceSet;
  readonly #onArrival: () => void;
  readonly #awaited = new WeakSet<FontFace>();
  #count: number;
  #due = false;

  constructor(faces: FontFaceSet, onArrival: () => void) {
    this.#faces = faces;
    this.#onArrival = onArrival;
    this.#count = faces.size;
    faces.addEventListener('loadingdone', onArrival);
  }

  /** The faces that there are now need no notice. */
  catchUp(): void {
    this.#count = this.#faces.size;
  }

  /** Adding a face that has already loaded sends no event, and WebKit sends none at all. */
  look(): void {
    const faces = this.#faces;
    if (faces.size !== this.#count) this.#onArrival();
    if (faces.status !== 'loading') return;
    faces.forEach((face) => {
      if (face.status !== 'loading' || this.#awaited.has(face)) return;
      this.#awaited.add(face);
      face.loaded.then(this.#onArrival, () => {});
    });
  }

  /** Measuring text is what starts a face's download, but a layout under way must not be disturbed. */
  lookSoon(): void {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => {
      this.#due = false;
      this.look();
    });
  }
}
