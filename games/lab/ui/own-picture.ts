/** Calls `open` with a file that is chosen in `input`, dropped on the page or pasted. */
export function watchForPicture(input: HTMLInputElement, open: (file: File) => void): void {
  const take = (files: FileList | null | undefined, event: Event): void => {
    if (!files?.length) return;
    event.preventDefault();
    open(files[0]);
  };
  input.onchange = (event) => {
    take(input.files, event);
    // So that the same file can be chosen again.
    input.value = '';
  };
  addEventListener('paste', (event) => take(event.clipboardData?.files, event));
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', (event) => {
    document.body.classList.remove('dropping');
    take(event.dataTransfer?.files, event);
  });
}
