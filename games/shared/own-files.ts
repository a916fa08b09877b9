/** Calls `onFiles` with whatever is chosen in the dialog, or dropped or pasted anywhere on the page. */
export function watchForFiles(input: HTMLInputElement, onFiles: (files: File[]) => void): void {
  const deliver = (files: FileList | null | undefined): void => {
    if (files?.length) onFiles([...files]);
  };
  const cue = (shown: boolean): boolean => document.body.classList.toggle('dropping', shown);

  input.addEventListener('change', () => {
    deliver(input.files);
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
  });
  addEventListener('paste', (event) => deliver(event.clipboardData?.files));
  addEventListener('dragover', (event) => {
    if (cue(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', (event) => cue(event.relatedTarget !== null && document.body.matches('.dropping')));
  addEventListener('drop', (event) => {
    cue(false);
    // Dropped text is left to the page's own fields.
    if (event.dataTransfer?.files.length) event.preventDefault();
    deliver(event.dataTransfer?.files);
  });
}
