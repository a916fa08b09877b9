/** An atlas is a handful of files, with at most a folder of symbols beside them. */
const MAX_DEPTH = 3;
const MAX_FILES = 5000;

async function gather(entry: FileSystemEntry, files: File[], depth: number): Promise<void> {
  if (files.length > MAX_FILES) throw new Error(`That folder has more than ${MAX_FILES} files. Drop one atlas's own.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    // As a folder picker gives them.
    files.push(Object.defineProperty(file, 'webkitRelativePath', { value: entry.fullPath.slice(1) }));
  } else if (depth < MAX_DEPTH) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
      for (const child of batch) await gather(child, files, depth + 1);
    }
  }
}

/** Calls `onFiles` with what is inside a folder that is dropped on the page. Other drops go on to other listeners. */
export function watchForFolders(onFiles: (files: Promise<File[]>) => void): void {
  const drop = (event: DragEvent): void => {
    const entries = [...(event.dataTransfer?.items ?? [])].map((item) => item.webkitGetAsEntry());
    const folder = entries.find((entry) => entry?.isDirectory);
    if (!folder) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    document.body.classList.remove('dropping');
    const files: File[] = [];
    onFiles(gather(folder, files, 0).then(() => files));
  };
  addEventListener('drop', drop, { capture: true });
}
