const FOLDER = /(^|\/)(vendor(s|ed)?|extern(als?)?|(third|3rd)[-_ ]?party|deps|dependencies|submodules)\//i;

/**
 * For a file in a folder that is named for other people's code, that folder. A project that is all in such folders is
 * what the user came to read, and has none.
 */
export function thirdPartyFolders(paths: string[]): (path: string) => string | undefined {
  const folderOf = (path: string): string | undefined => {
    const match = FOLDER.exec(path);
    return match ? path.slice(0, match.index + match[0].length - 1) : undefined;
  };
  return paths.every(folderOf) ? () => undefined : folderOf;
}

/** Whether a path among these files is in no third party's folder. */
export function ownFiles(files: { path: string }[]): (path: string) => boolean {
  const folderOf = thirdPartyFolders(files.map(({ path }) => path));
  return (path) => folderOf(path) === undefined;
}
