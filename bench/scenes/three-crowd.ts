import { findGpu } from '../../platform/gpu.ts';
import { BODY_COUNT, checkDrawn, type DrawFrame, LENS, PICTURE_SIZE, placeBody, RADIUS, SEGMENTS } from './crowd.ts';

/** The same crowd in three.js, on the same Dawn. Its culling and sorting are off, as the engine does neither. */
export async function threeCrowd(device: GPUDevice, instanced: boolean): Promise<DrawFrame> {
  // It expects a browser. Frames are driven from here, so its own loop need never run.
  const browser = {
    self: { requestAnimationFrame: () => 0, cancelAnimationFrame: () => undefined },
    navigator: { gpu: (await findGpu()).gpu },
  };
  for (const [name, value] of Object.entries(browser))
    Object.defineProperty(globalThis, name, { value, configurable: true });
  const THREE = await import('three/webgpu');
  const canvas = {
    width: PICTURE_SIZE,
    height: PICTURE_SIZE,
    style: {},
    getContext: () => ({ configure: () => undefined }),
  };
  const renderer = new THREE.WebGPURenderer({ device, canvas: canvas as unknown as HTMLCanvasElement });
  await renderer.init();
  renderer.sortObjects = false;
  const target = new THREE.RenderTarget(PICTURE_SIZE, PICTURE_SIZE);
  renderer.setRenderTarget(target);

  const camera = new THREE.PerspectiveCamera(LENS.degrees, 1, LENS.near, LENS.far);
  camera.position.z = LENS.distance;
  const sun = new THREE.DirectionalLight(0xffffff, Math.PI);
  sun.position.set(1, 1, 1);
  const [geometry, material] = [
    new THREE.SphereGeometry(RADIUS, SEGMENTS, SEGMENTS / 2),
    new THREE.MeshLambertMaterial(),
  ];
  const crowd = new THREE.InstancedMesh(geometry, material, BODY_COUNT);
  const meshes = instanced ? [crowd] : Array.from({ length: BODY_COUNT }, () => new THREE.Mesh(geometry, material));
  for (const mesh of meshes) mesh.frustumCulled = false;
  const scene = new THREE.Scene().add(sun, ...meshes);

  const position = [0, 0, 0];
  const draw: DrawFrame = (frame) => {
    for (let index = 0; index < BODY_COUNT; index++) {
      // Only the translation of each matrix is written, which is the least that it can be asked to do.
      placeBody(index, frame, instanced ? crowd.instanceMatrix.array : position, instanced ? index * 16 + 12 : 0);
      if (!instanced) meshes[index].position.fromArray(position);
    }
    crowd.instanceMatrix.needsUpdate = true;
    renderer.info.reset();
    // Its own loop would do this, and without it work that is done once a frame is skipped.
    (renderer as unknown as { _nodes: { nodeFrame: { update(): void } } })._nodes.nodeFrame.update();
    renderer.render(scene, camera);
  };
  draw(0);
  checkDrawn(await renderer.readRenderTargetPixelsAsync(target, 0, 0, PICTURE_SIZE, PICTURE_SIZE), 'three.js');
  return draw;
}
