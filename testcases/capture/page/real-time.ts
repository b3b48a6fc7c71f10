/** The browser's own timers, taken before the page's are replaced. */
const realTimeout = globalThis.setTimeout.bind(globalThis);
const realFrame = globalThis.requestAnimationFrame.bind(globalThis);

/** A page that is hidden gets no animation frames. */
const FRAME_PATIENCE_MS = 5000;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => realTimeout(resolve, milliseconds));
}

/** After the promises that can settle have done so. Unlike a timer, a message is not delayed. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** After the browser has laid the page out, told its observers, and presented its canvases. */
export async function nextPaint(): Promise<void> {
  // A worker within a worker is refused animation frames.
  await Promise.race([new Promise(realFrame).catch(() => {}), sleep(FRAME_PATIENCE_MS)]);
  await nextTask();
}
