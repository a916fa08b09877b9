import { BlendMode } from 'clipstage';
import { BACKDROPS, OVERLAYS, SUBJECTS } from '../catalog.js';
import { overlay, subject, type Pick, type Setup } from '../setup.js';
import { byId, make } from '../../shared/dom.js';
import { showFields } from './fields.js';
import { offerFilters } from './filter-menu.js';
import { line, selectInput } from './inputs.js';
import { Stack } from './stack.js';

const named = <T extends string>(names: T[]): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, name]));

/** The panel of settings, which edits a setup in place. */
export class Editor {
  readonly stack: Stack;
  #setup!: Setup;
  /** So that one's text is still there after a look at another subject. */
  readonly #visited = new Map<string, Pick>();

  constructor(private readonly changed: () => void) {
    this.stack = new Stack(byId('stack'), changed);
    for (const [id, { label }] of Object.entries(SUBJECTS)) {
      byId('subjects').append(make('button', { value: id, onclick: () => this.chooseSubject(id) }, label));
    }
    offerFilters(this.stack);
  }

  show(setup: Setup): void {
    this.#setup = setup;
    this.stack.show(setup.layers, setup.layers[0]);
    const edit = (change: Partial<Setup>): void => {
      Object.assign(setup, change);
      this.showOverlay();
      this.changed();
    };
    const modes = named(Object.values(BlendMode).filter((mode) => mode !== BlendMode.SHADER));
    const overlays = {
      None: '',
      ...Object.fromEntries(Object.entries(OVERLAYS).map(([id, { label }]) => [label, id])),
    };
    byId('blend-fields').replaceChildren(
      line(
        'blendMode',
        selectInput<Setup['blendMode']>('blendMode', modes, setup.blendMode, (blendMode) => edit({ blendMode })),
      ),
    );
    byId('scene-fields').replaceChildren(
      line(
        'backdrop',
        selectInput('backdrop', named(BACKDROPS), setup.backdrop, (backdrop) => edit({ backdrop })),
      ),
      line(
        'on top',
        selectInput('on top', overlays, setup.overlay?.id ?? '', (id) => edit({ overlay: id ? overlay(id) : null })),
      ),
    );
    this.#showSubject();
    this.showOverlay();
  }

  chooseSubject(id: string): void {
    this.#visited.set(this.#setup.subject.id, this.#setup.subject);
    this.#setup.subject = this.#visited.get(id) ?? subject(id);
    this.#showSubject();
    this.changed();
  }

  showOverlay(): void {
    const pick = this.#setup.overlay;
    showFields(byId('overlay-fields'), pick ? OVERLAYS[pick.id].controls : [], pick?.values ?? {}, this.changed);
  }

  #showSubject(): void {
    const { id, values } = this.#setup.subject;
    for (const button of byId('subjects').querySelectorAll('button')) button.ariaPressed = String(button.value === id);
    showFields(byId('subject-fields'), SUBJECTS[id].controls, values, this.changed);
    byId('own').hidden = id !== 'picture';
  }
}
