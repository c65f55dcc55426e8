/** Gets the files out of a drop or a picker. One that is in a folder has its path for a name. */

function withPath(file: File, path: string): File {
  return path === file.name ? file : new File([file], path, { lastModified: file.lastModified });
}

export function pickedFiles(input: HTMLInputElement): File[] {
  return [...(input.files ?? [])].map((file) =>
    withPath(file, file.webkitRelativePath || file.name),
  );
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [withPath(file, entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextEntries = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const found: File[][] = [];
  // A folder is listed a hundred entries at a time.
  for (let entries = await nextEntries(); entries.length > 0; entries = await nextEntries()) {
    found.push(...(await Promise.all(entries.map(filesIn))));
  }
  return found.flat();
}

/** The browser gives up a drop's items when its event ends, so they are all taken before anything is awaited. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
