export const COLORS = {
  night: '#0d0b1e',
  surface: '#17142e',
  raised: '#241f45',
  line: '#352f5e',
  text: '#f4f1ff',
  muted: '#aea8d3',
  amber: '#ffc247',
  pink: '#ff5c8a',
  cyan: '#57d9ff',
  mint: '#63e6b0',
  violet: '#b49bff',
  danger: '#ff8f9c',
};

export const MONOSPACE = "ui-monospace, 'SF Mono', 'Cascadia Mono', Consolas, 'DejaVu Sans Mono', monospace";

const { night, surface, raised, line, text, muted, amber, cyan, violet, danger } = COLORS;

export const STYLES = `
:host { all: initial !important; display: contents !important; }
* { box-sizing: border-box; margin: 0; min-width: 0; }
:focus { outline: none; }
:focus-visible { outline: 2px solid ${amber}; outline-offset: -2px; }
.panel:focus-visible, .properties:focus-visible { outline: none; }
.overlay { position: fixed; z-index: 2147483646; pointer-events: none; }
.overlay.picking { pointer-events: auto; cursor: crosshair; touch-action: manipulation; }

.panel {
  --control: 28px; --field: 24px;
  position: fixed; z-index: 2147483647; inset: 12px 12px 12px auto; width: 356px; max-width: calc(100vw - 16px);
  display: flex; flex-direction: column; overflow: hidden; direction: ltr;
  color-scheme: dark; color: ${text}; background: ${surface}; border: 1px solid ${line}; border-radius: 12px;
  box-shadow: 0 12px 40px #0007; font: 12px/1.35 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif;
  scrollbar-color: ${line} transparent; touch-action: manipulation; -webkit-tap-highlight-color: transparent;
}
.panel.moved { inset: 12px auto 12px 12px; }
.panel.folded { bottom: auto; }
.panel.panel.folded > :not(.tools) { display: none; }
.panel > section { border-top: 1px solid ${line}; }
button, input, textarea, select { font: inherit; color: inherit; border: 0; border-radius: 6px; background: none; }
button { padding: 0 10px; color: ${muted}; cursor: pointer; }
@media (hover: hover) { button:hover, .row:hover { color: ${text}; background: ${raised}; } }
svg { width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round; }
.kind { color: ${violet}; }
.name { color: ${text}; font-weight: 600; }
.note, .tags { color: ${muted}; }
.kind, .name, .note, .tags, label span, dd, output { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; unicode-bidi: isolate; }

.tools { display: flex; gap: 8px; padding: 8px; }
.tools > div { display: flex; gap: 2px; padding: 2px; border-radius: 8px; background: ${night}; }
.tools > :last-child { margin-left: auto; background: none; }
.tools button { display: grid; place-items: center; width: calc(var(--control) + 4px); height: var(--control); padding: 0; }
.tools [aria-pressed=true]:not(.fold) { color: ${night}; background: ${amber}; outline-color: ${text}; }
.pause[aria-pressed=true] > :first-child, .pause[aria-pressed=false] > :last-child { display: none; }
.folded .fold { transform: scaleY(-1); }
.tabs { display: none; padding: 0 8px; }
.tabs button { flex: 1; height: var(--control); border-radius: 0; font-weight: 600; }
.tabs [aria-pressed=true] { color: ${text}; box-shadow: inset 0 -2px ${amber}; }

.stats { flex: none; padding: 10px 12px; }
dl { display: grid; grid-template-columns: repeat(4, 1fr); gap: 7px 8px; }
dt { color: ${muted}; font-size: 11px; }
dd { font: 600 13px/1.3 ${MONOSPACE}; }
.scripts dd { color: ${violet}; }
.drawing dd { color: ${cyan}; }
.stats canvas { display: block; width: 100%; height: 28px; margin-top: 9px; border-radius: 4px; background: ${night}; }

.outline, .properties { display: flex; flex-direction: column; min-height: 0; }
.outline { flex: 4 1 0; }
.search { display: flex; align-items: center; gap: 8px; padding: 8px; }
.search input { flex: 1; height: var(--control); padding: 0 9px; background: ${night}; -webkit-appearance: none; }
::placeholder { color: ${muted}; opacity: 0.8; }
.found { color: ${muted}; white-space: nowrap; }
.found:empty { margin-left: -8px; }
.tree { flex: 1; overflow: hidden auto; overscroll-behavior: contain; overflow-anchor: none; font: 12px/var(--row) ${MONOSPACE}; }
.tree[aria-activedescendant]:focus-visible { outline: none; }
.tree:not([aria-activedescendant]):focus-visible { outline: 1px solid ${violet}66; outline-offset: -1px; }
.sheet { position: relative; }
.row { position: absolute; left: 0; right: 0; height: var(--row); display: flex; padding-right: 10px; cursor: default; -webkit-user-select: none; user-select: none; }
.row .kind, .row .name { flex: 0 1 auto; margin-right: 7px; }
.row .note { flex: 1 1 0; }
.row .tags { flex: none; margin-left: 6px; font-size: 11px; }
.row.unseen :is(.kind, .name, .note) { opacity: 0.55; font-style: italic; }
.row[aria-selected=true] { background: ${amber}24; box-shadow: inset 2px 0 ${amber}; }
.tree:focus-visible .row[aria-selected=true] { outline: 1px solid ${amber}; outline-offset: -1px; }
.twist { flex: none; display: grid; place-items: center; width: var(--row); }
[aria-expanded] .twist::before, summary::before {
  content: ''; width: 5px; height: 5px; border: solid ${muted}; border-width: 0 1.5px 1.5px 0; transform: rotate(-45deg);
}
[aria-expanded=true] .twist::before, [open] summary::before { transform: translateY(-1px) rotate(45deg); }

.properties { flex: none; }
.properties.chosen { flex: 5 1 0; }
.empty { padding: 16px; color: ${muted}; text-align: center; }
kbd { padding: 0 5px; border-radius: 4px; color: ${text}; background: ${raised}; font: 11px/18px ${MONOSPACE}; }
.keys { display: block; margin-top: 8px; word-spacing: 1px; }
.chosen .empty, .properties:not(.chosen) header, .message:empty { display: none; }
header { flex: none; display: flex; align-items: center; gap: 7px; padding: 4px 6px 4px 12px; background: ${raised}; font: 12px ${MONOSPACE}; }
header button { flex: none; height: var(--field); margin-left: auto; }
.sections { flex: 1; overflow: hidden auto; overscroll-behavior: contain; }
details + details { border-top: 1px solid ${raised}; }
summary { display: flex; align-items: center; gap: 7px; height: var(--control); padding: 0 12px; font-weight: 600; cursor: pointer; }
summary::-webkit-details-marker { display: none; }
.grid { display: grid; grid-template-columns: 1fr 1fr; gap: 4px 12px; padding: 0 12px 10px; }
label { display: flex; align-items: center; justify-content: space-between; gap: 6px; min-height: var(--field); }
label span { flex: 1; color: ${muted}; }
label.wide { grid-column: 1 / -1; }
label :is([type=text], textarea, select, output) { flex: none; width: 72px; padding: 0 6px; font: 12px/var(--field) ${MONOSPACE}; }
label :is([type=text], textarea, select) { background: ${night}; }
label select { height: var(--field); padding: 0 2px; }
label.wide :is([type=text], textarea, select, output) { width: calc(50% + 78px); resize: none; }
label.long :is([type=text], textarea, select, output) { width: calc(50% - 6px); }
[type=checkbox] { width: 15px; height: 15px; accent-color: ${amber}; outline-offset: 1px; }
.message { flex: none; padding: 7px 12px; color: ${amber}; background: ${night}; overflow-wrap: anywhere; }
.message.error { color: ${danger}; }

@media (pointer: coarse) {
  .panel { --control: 36px; --field: 32px; font-size: 13px; }
  .keys { display: none; }
  .tools { gap: 4px; padding: 6px; }
  .tools button { flex: 0 1 auto; }
  /* Under 16 pixels, iOS zooms in on a field that takes the focus. */
  .search input:focus, label :is([type=text], textarea, select):focus { font-size: 16px; }
  [type=checkbox] { width: 20px; height: 20px; }
}
@media (max-width: 600px), (max-height: 560px) {
  .tabs { display: flex; flex: none; }
  .panel > section { display: none; flex: 1 1 0; }
  [data-page=Tree] > .outline, [data-page=Properties] > .properties, [data-page=Statistics] > .stats { display: flex; }
  .stats { flex-direction: column; }
  .stats canvas { flex: 1 1 0; min-height: 0; }
}
@media (max-width: 600px) {
  .panel { inset: auto 0 0; width: auto; max-width: none; height: 44%; min-height: 220px; border-width: 1px 0 0; border-radius: 14px 14px 0 0; }
  .panel.moved { inset: 0 0 auto; border-width: 0 0 1px; border-radius: 0 0 14px 14px; }
  .panel.folded { height: auto; min-height: 0; }
  .panel.folded:not(.moved) { bottom: 0; }
  .dock svg { transform: rotate(90deg); }
  .panel:not(.moved) .fold svg { transform: scaleY(-1); }
}
`;
