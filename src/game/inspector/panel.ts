import type { StageCore } from '../../display/core/stage-core.js';
import { objectOf, type DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { takeCensus, type Census } from './census.js';
import { element, setAttribute } from './dom.js';
import { FrameMeter } from './frame-meter.js';
import type { Inspector } from './inspector.js';
import { Overlay } from './overlay/overlay.js';
import { Picker } from './overlay/picker.js';
import { PropertyView } from './property-view.js';
import { Shell } from './shell.js';
import { StatsView } from './stats-view.js';
import { Throttle } from './throttle.js';
import { Toolbar, type Tool } from './toolbar.js';
import { TreeView } from './tree-view.js';

/** Milliseconds between two readings of the tree and the figures. */
const READING_INTERVAL = 150;
/** Where there is room for only one of them. */
const PAGES = ['Tree', 'Properties', 'Statistics'] as const;
const DRIFT_WARNING = 'This run is being recorded, and its replay will not have this edit.';

/** Joins the inspector's parts, and keeps them up to date. */
class Panel implements Inspector {
  closed = false;
  readonly #shell: Shell;
  readonly #meter: FrameMeter;
  readonly #overlay: Overlay;
  readonly #picker: Picker;
  readonly #tree: TreeView;
  readonly #stats: StatsView;
  readonly #properties = new PropertyView((change) => this.#edit(change));
  readonly #toolbar = new Toolbar(this.#tools(), () => this.#update(true));
  readonly #tabs = PAGES.map((name) => element('button', { type: 'button' }, name));
  readonly #frame = element('aside', { class: 'panel', 'aria-label': 'Clipstage inspector', tabindex: '-1' });
  readonly #reading = new Throttle(READING_INTERVAL, () => this.#read());
  readonly #marking = new Throttle(0, () => this.#mark());
  readonly #follower = { clockDestroyed: (): void => this.close() };
  readonly #shows = { bounds: false, bodies: false };
  #chosen: DisplayNode | null = null;
  #hovered: DisplayNode | null = null;
  #census: Census = { objects: 0, containers: [] };
  /** The meter's version when the marks were drawn; NaN once they are out of date for another reason. */
  #marked = NaN;
  #pausedHere = false;
  #request = 0;

  constructor(
    readonly core: StageCore,
    canvas: HTMLCanvasElement,
  ) {
    const choice = {
      chosen: () => this.#chosen,
      choose: (node: DisplayNode) => this.#choose(node),
      hover: (node: DisplayNode | null) => {
        this.#hovered = node;
        this.#marked = NaN;
      },
    };
    this.#shell = new Shell(core, canvas);
    this.#meter = new FrameMeter(core);
    this.#overlay = new Overlay(core, canvas);
    this.#picker = new Picker(core.node, this.#overlay, choice);
    this.#tree = new TreeView(core.node, choice);
    this.#stats = new StatsView(this.#meter, core.clock);

    const tabs = element('nav', { class: 'tabs', 'aria-label': 'Pages' }, ...this.#tabs);
    this.#frame.append(this.#toolbar.element, tabs, this.#stats.element, this.#tree.element, this.#properties.element);
    this.#frame.addEventListener('keydown', (event) => this.#onKey(event) && event.preventDefault());
    this.#tabs.forEach((tab, index) => tab.addEventListener('click', () => this.#turnTo(PAGES[index])));
    this.#shell.root.append(this.#overlay.element, this.#frame);
    core.clock.followers.add(this.#follower);
    this.#turnTo('Tree');
    this.#tree.list.focus();
    this.#keepUp();
  }

  get selected(): DisplayObject | null {
    return objectOf(this.#chosen);
  }
  set selected(object: DisplayObject | null) {
    if (!this.closed) this.#choose(object === null ? null : nodeOf(object, 'What is selected'));
  }

  close(): void {
    if (this.closed) return;
    const { clock } = this.core;
    this.closed = true;
    this.#chosen = this.#hovered = null;
    if (open === this) open = null;
    cancelAnimationFrame(this.#request);
    clock.followers.delete(this.#follower);
    this.#meter.stop();
    this.#shell.remove();
    if (this.#pausedHere && !clock.destroyed) clock.setPaused(false);
  }

  #tools(): Tool[][] {
    const switchOf = (name: 'bounds' | 'bodies', label: string, key: string): Tool => ({
      label,
      icon: name,
      key,
      isOn: () => this.#shows[name],
      use: () => (this.#shows[name] = !this.#shows[name]),
    });
    const isPaused = (): boolean => this.core.clock.paused;
    const isFolded = (): boolean => this.#frame.classList.contains('folded');
    return [
      [
        {
          label: 'Pause',
          icon: 'pause',
          iconOn: 'play',
          key: 'P',
          isOn: isPaused,
          use: () => this.#pause(!isPaused()),
        },
        { label: 'Step one frame', icon: 'step', key: 'N', use: () => this.#step() },
      ],
      [
        {
          label: 'Pick an object',
          icon: 'pick',
          key: 'I',
          isOn: () => this.#picker.on,
          use: () => this.#picker.toggle(),
        },
        switchOf('bounds', 'Show bounds', 'O'),
        switchOf('bodies', 'Show bodies', 'B'),
      ],
      [
        { label: 'Move to the other side', icon: 'dock', key: 'M', use: () => this.#frame.classList.toggle('moved') },
        { label: 'Fold', icon: 'fold', key: 'F', isOn: isFolded, use: () => this.#fold(!isFolded()) },
        { label: 'Close', icon: 'close', use: () => this.close() },
      ],
    ];
  }

  /** Returns whether the key was the panel's. */
  #onKey({ key, target, defaultPrevented, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (defaultPrevented || ctrlKey || metaKey || altKey) return false;
    const typing = (target as Element).matches('input:not([type=checkbox]), textarea, select');
    if (key === 'Escape') {
      if (this.#picker.on) this.#toolbar.useByKey('I');
      else if (typing) this.#focusTree();
      else this.close();
    } else if (typing) return false;
    else if (key === '/') {
      this.#focusTree();
      this.#tree.search.focus();
    } else if (key.toUpperCase() === 'G') this.#shell.focusStage();
    else return this.#toolbar.useByKey(key);
    return true;
  }

  #focusTree(): void {
    this.#fold(false);
    this.#turnTo('Tree');
    this.#tree.list.focus();
  }

  #fold(folded: boolean): void {
    // What is hidden loses the focus, and the keys would go to the game.
    if (folded && !this.#toolbar.element.matches(':focus-within')) this.#frame.focus();
    this.#frame.classList.toggle('folded', folded);
  }

  #turnTo(page: (typeof PAGES)[number]): void {
    this.#frame.dataset.page = page;
    this.#tabs.forEach((tab, index) => setAttribute(tab, 'aria-pressed', PAGES[index] === page));
    this.#tree.reveal();
    this.#update(true);
  }

  #choose(node: DisplayNode | null): void {
    this.#chosen = node;
    // First, since the properties take room from the tree.
    this.#properties.show(node);
    this.#tree.reveal();
    this.#update(true);
  }

  #pause(paused: boolean): void {
    if (paused !== this.core.clock.paused) this.#pausedHere = paused;
    this.core.clock.setPaused(paused);
  }

  #step(): void {
    const { core } = this;
    this.#pause(true);
    core.clock.setPaused(false);
    try {
      core.advance(Infinity, 1);
    } finally {
      core.clock.setPaused(true);
    }
    core.render();
  }

  #edit(change: () => void): string {
    const { core } = this;
    core.run(change);
    core.render();
    this.#marked = NaN;
    this.#reading.hurry();
    return core.tap ? DRIFT_WARNING : '';
  }

  #keepUp(): void {
    this.#request = requestAnimationFrame(() => this.#keepUp());
    this.#update(false);
  }

  #update(atOnce: boolean): void {
    if (this.closed) return;
    if (this.#overlay.follow() || atOnce) this.#marked = NaN;
    for (const work of atOnce ? [this.#reading, this.#marking] : []) work.hurry();
    this.#reading.run();
    if (this.#marked !== this.#meter.version) this.#marking.run();
  }

  #read(): void {
    const known = this.#census.containers.length;
    this.#census = takeCensus(this.core.node);
    if (this.#census.containers.length !== known) this.#marked = NaN;
    this.#toolbar.refresh();
    if (this.#frame.classList.contains('folded')) return;
    this.#stats.show(this.#census);
    this.#tree.refresh();
    this.#properties.show(this.#chosen);
  }

  #mark(): void {
    const { bounds, bodies } = this.#shows;
    const worlds = bodies ? this.#census.containers : [];
    this.#marked = this.#meter.version;
    this.#overlay.draw({ chosen: this.#chosen, hovered: this.#hovered, allBounds: bounds, worlds });
  }
}

let open: Panel | null = null;

export function openPanel(core: StageCore, canvas: HTMLCanvasElement): Inspector {
  if (open?.core !== core) open?.close();
  return (open ??= new Panel(core, canvas));
}
