import {
  Camera,
  type Command,
  globeGeometry,
  Lights,
  Material,
  type OffscreenTarget,
  PassCommand,
  PlanetSurface,
  RenderContext,
  VertexBuffer,
} from '../../engine/index.ts';
import { BODY_COUNT, checkDrawn, type DrawFrame, LENS, PICTURE_SIZE, placeBody, RADIUS, SEGMENTS } from './crowd.ts';

export async function ourCrowd(
  device: GPUDevice,
  instanced: boolean,
): Promise<{ draw: DrawFrame; target: OffscreenTarget }> {
  const context = await RenderContext.create({ device, sampleCount: 1 });
  const target = context.offscreenTarget(PICTURE_SIZE, PICTURE_SIZE);
  const camera = new Camera()
    .lookAt([0, 0, LENS.distance], [0, 0, 0], [0, 1, 0])
    .setPerspective((LENS.degrees * Math.PI) / 180, 1, LENS.near, LENS.far);
  const shared = {
    label: 'body',
    material: new Material({}),
    lights: new Lights().set({ sun: { direction: [1, 1, 1], color: [1, 1, 1] } }),
  };
  const globe = globeGeometry(device, { radius: RADIUS, segments: SEGMENTS });
  const placements = new Float32Array(BODY_COUNT * 4).fill(1);
  const instances = new VertexBuffer(device, 'placements', { placement: 4 }, placements, 'instance');
  const geometry = instanced ? globe.with(instances) : globe;
  const surfaces = Array.from(
    { length: instanced ? 1 : BODY_COUNT },
    () => new PlanetSurface(context, { ...shared, geometry }),
  );
  await Promise.all(surfaces.map((surface) => surface.ready()));

  const commands: (Command | undefined)[] = [new PassCommand(target)];
  const position = [0, 0, 0];
  const draw: DrawFrame = (frame) => {
    for (let index = 0; index < BODY_COUNT; index++) {
      placeBody(index, frame, instanced ? placements : position, instanced ? index * 4 : 0);
      if (!instanced) surfaces[index].transform.place(position);
    }
    if (instanced) instances.write(placements);
    for (let index = 0; index < surfaces.length; index++) commands[index + 1] = surfaces[index].update(camera);
    context.submit(commands);
  };
  draw(0);
  checkDrawn((await target.read()).data, 'The engine');
  return { draw, target };
}
