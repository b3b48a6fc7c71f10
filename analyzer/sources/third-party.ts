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
