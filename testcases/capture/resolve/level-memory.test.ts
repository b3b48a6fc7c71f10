import { expect, it } from 'vitest';
import type { TextureShape } from '../../../analyzer/capture/texture-formats.ts';
import { BlobStore } from './blob-store.ts';
import { LevelMemory } from './level-memory.ts';

it('keeps an upload of a whole level as it is, and copies it before a later write', () => {
  const store = new BlobStore(100);
  const shape: TextureShape = { size: [2, 2, 1], format: 'r8unorm', dimension: '2d', mipLevelCount: 1, sampleCount: 1 };
  const level = new LevelMemory(shape, 0, 'all', store);
  const held = (): Uint8Array | undefined => store.blobs.get(level.snapshot().uploaded!);
  const whole: Parameters<LevelMemory['upload']>[0] = { origin: [0, 0, 0], extent: [2, 2, 1] };
  const upload = Uint8Array.of(1, 2, 3, 4);

  level.upload(whole, upload, { bytesPerRow: 2 });
  level.upload({ origin: [1, 1, 0], extent: [1, 1, 1] }, Uint8Array.of(9), {});
  expect([held(), upload]).toEqual([Uint8Array.of(1, 2, 3, 9), Uint8Array.of(1, 2, 3, 4)]);
  level.upload(whole, upload, { bytesPerRow: 2 });
  expect(held()).toBe(upload);
  level.upload(whole, Uint8Array.of(5, 6, 0, 7, 8), { bytesPerRow: 3 });
  expect(held()).toEqual(Uint8Array.of(5, 6, 7, 8));
});
