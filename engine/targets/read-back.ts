/** WebGPU wants each row of a texture copy to start at a multiple of this many bytes. */
const ROW_ALIGNMENT = 256;

/**
 * Brings a texture's contents to the CPU, rows from the top with no padding. A texture cannot be mapped, so it goes
 * through a buffer. This waits for all work submitted so far: keep it out of the frame loop.
 *
 * @param aspect Which part of a depth and stencil texture to read. The two cannot be copied together.
 */
export async function readBack(
  device: GPUDevice,
  texture: GPUTexture,
  bytesPerTexel: number,
  aspect: GPUTextureAspect = 'all',
): Promise<Uint8Array> {
  const { width, height } = texture;
  const rowBytes = width * bytesPerTexel;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const label = `${texture.label} read-back`;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ label, size: bytesPerRow * height, usage });
  try {
    const encoder = device.createCommandEncoder({ label });
    encoder.copyTextureToBuffer({ texture, aspect }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish({ label })]);
    await buffer.mapAsync(GPUMapMode.READ);
    // The mapped memory vanishes with the buffer, so the rows are copied out of it.
    const padded = new Uint8Array(buffer.getMappedRange());
    const packed = new Uint8Array(rowBytes * height);
    for (let row = 0; row < height; row++) {
      packed.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + rowBytes), row * rowBytes);
    }
    return packed;
  } finally {
    buffer.destroy();
  }
}
