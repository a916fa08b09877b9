/** Runs of keys whose codes follow one another, by the code of the first. */
const RUNS = {
  8: 'Backspace Tab',
  13: 'Enter',
  16: 'ShiftLeft ControlLeft AltLeft Pause CapsLock',
  27: 'Escape',
  32: 'Space PageUp PageDown End Home ArrowLeft ArrowUp ArrowRight ArrowDown',
  45: 'Insert Delete',
  91: 'MetaLeft',
  93: 'ContextMenu',
  106: 'NumpadMultiply NumpadAdd NumpadComma NumpadSubtract NumpadDecimal NumpadDivide',
  144: 'NumLock ScrollLock',
  186: 'Semicolon Equal Comma Minus Period Slash Backquote',
  219: 'BracketLeft Backslash BracketRight Quote',
  226: 'IntlBackslash',
};

let places: Map<string, number> | undefined;

/** The page's name for each place on a keyboard, with the code of the key that a US layout has there. */
export function keyPlaces(): ReadonlyMap<string, number> {
  if (places) return places;
  places = new Map();
  for (const [first, run] of Object.entries(RUNS)) {
    for (const [i, name] of run.split(' ').entries()) places.set(name, +first + i);
  }
  for (const name of ['Shift', 'Control', 'Alt', 'Meta']) places.set(`${name}Right`, places.get(`${name}Left`)!);
  for (let i = 0; i < 26; i++) places.set(`Key${String.fromCharCode(65 + i)}`, 65 + i);
  for (let i = 0; i < 10; i++) places.set(`Digit${i}`, 48 + i).set(`Numpad${i}`, 96 + i);
  for (let i = 1; i <= 15; i++) places.set(`F${i}`, 111 + i);
  return places.set('NumpadEnter', 13);
}
