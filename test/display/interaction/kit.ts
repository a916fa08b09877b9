export const named = (name, object) => Object.assign(object, { name });

/** Has `target` listen for these types, and returns the list of those heard. */
export function listen(target, types, calls = []) {
  for (const type of types.split(' ')) target.addEventListener(type, () => calls.push(type));
  return calls;
}

/** Clicks, and returns the name of what took the click. */
export function targetAt(stage, x, y) {
  let name;
  const note = ({ target }) => (name = target === stage ? 'stage' : target.name);
  stage.addEventListener('click', note);
  stage.click(x, y);
  stage.removeEventListener('click', note);
  return name;
}
