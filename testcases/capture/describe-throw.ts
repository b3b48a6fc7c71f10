/** What was thrown, and the file and line that threw it, as one line. The folder is left out, as it differs by machine. */
export function describeThrow(error: unknown): string {
  const { name, message, stack } = (error ?? {}) as Partial<Error>;
  if (typeof message !== 'string') return `Threw ${String(error)}`;
  const frames = String(stack).split('\n');
  const frame = frames.find((line) => /^\s+at .*:\d+:\d+\)?$/.test(line) && !isForeign(line));
  const place = frame && /([^/\\(\s?]+)(?:\?[^/]*)?:(\d+):\d+\)?$/.exec(frame);
  return `${name && name !== 'Error' ? `${name}: ` : ''}${message}${place ? ` (${place[1]}:${place[2]})` : ''}`;
}

/** Frames of Node itself, of the webgpu package and of the recorder's wrappers. */
function isForeign(frame: string): boolean {
  return /node:|node_modules[/\\]webgpu[/\\]|[/\\]capture[/\\](intercept|record-render)\.[jt]s|<anonymous>:/.test(
    frame,
  );
}
