/** Works the tabs that a narrow page has in place of columns. Returns a function that shows one. */
export function wireTabs(shown?: (name: string) => unknown): (name: string) => void {
  const tabs = document.querySelectorAll<HTMLElement>('.tabs button');
  const show = (name: string): void => {
    document.querySelector<HTMLElement>('.lab')!.dataset.tab = name;
    for (const tab of tabs) tab.ariaPressed = String(tab.dataset.tab === name);
    shown?.(name);
  };
  for (const tab of tabs) tab.onclick = () => show(tab.dataset.tab!);
  return show;
}
