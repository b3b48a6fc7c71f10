/** OpenGL and WebGL share their rows: `glBufferData(…)` is `gl.bufferData(…)`, and `GL.BufferData(…)` in C#. */
import type { Api, RowData } from './api-row.ts';

const SHARED: RowData[] = [
  {
    calls: 'bindBuffer',
    when: /ARRAY_?BUFFER/i,
    subject: 'buffer',
    action: 'bind',
    resource: 1,
    stage: 'input-assembly',
  },
  { calls: 'bindBuffer', unless: /ARRAY_?BUFFER/i, subject: 'buffer', action: 'bind', resource: 1 },
  { calls: 'bindBufferBase bindBufferRange', subject: 'buffer', action: 'bind', resource: 2 },
  {
    calls: 'bufferData bufferSubData bufferStorage mapBuffer mapBufferRange',
    subject: 'buffer',
    action: 'write',
    resource: 'bound',
  },
  { calls: 'namedBufferData namedBufferSubData namedBufferStorage', subject: 'buffer', action: 'write', resource: 0 },
  { calls: 'getBufferSubData', subject: 'buffer', action: 'read', resource: 'bound', readsBack: true },
  { calls: 'bindTexture bindTextureUnit bindImageTexture', subject: 'texture', action: 'bind', resource: 1 },
  {
    calls: `texImage2D texImage3D texSubImage2D texSubImage3D texStorage2D texStorage3D compressedTexImage2D
      compressedTexImage3D compressedTexSubImage2D copyTexImage2D copyTexSubImage2D generateMipmap`,
    subject: 'texture',
    action: 'write',
    resource: 'bound',
  },
  { calls: 'textureSubImage2D textureStorage2D', subject: 'texture', action: 'write', resource: 0 },
  { calls: 'framebufferTexture2D', subject: 'texture', action: 'bind', resource: 3, stage: 'output-merger' },
  { calls: 'readPixels', subject: 'canvas', action: 'read', readsBack: true },
  { calls: 'createShader', when: /VERTEX/i, subject: 'shader', action: 'create', stage: 'vertex' },
  { calls: 'createShader', when: /FRAGMENT/i, subject: 'shader', action: 'create', stage: 'pixel' },
  { calls: 'createShader', when: /GEOMETRY/i, subject: 'shader', action: 'create', stage: 'geometry' },
  { calls: 'createShader', when: /TESS/i, subject: 'shader', action: 'create', stage: 'tessellation' },
  { calls: 'createShader', when: /COMPUTE/i, subject: 'shader', action: 'create', stage: 'compute' },
  { calls: 'createShader', unless: /VERTEX|FRAGMENT|GEOMETRY|TESS|COMPUTE/i, subject: 'shader', action: 'create' },
  { calls: 'linkProgram', subject: 'pipeline', action: 'create' },
  { calls: 'useProgram', subject: 'pipeline', action: 'bind' },
  { calls: 'bindSampler', subject: 'sampler', action: 'bind' },
  {
    calls: 'vertexAttribPointer vertexAttribIPointer bindVertexArray',
    subject: 'pipeline',
    action: 'bind',
    stage: 'input-assembly',
  },
  { calls: 'patchParameteri', subject: 'pipeline', action: 'bind', stage: 'tessellation' },
  { calls: 'viewport scissor depthRange', subject: 'pipeline', action: 'bind', stage: 'clipping' },
  {
    calls: 'cullFace frontFace polygonOffset polygonMode lineWidth',
    subject: 'pipeline',
    action: 'bind',
    stage: 'rasteriser',
  },
  {
    calls: `blendFunc blendFuncSeparate blendEquation blendEquationSeparate depthFunc depthMask colorMask stencilFunc
      stencilFuncSeparate stencilOp stencilOpSeparate`,
    subject: 'pipeline',
    action: 'bind',
    stage: 'output-merger',
  },
  { calls: 'bindFramebuffer clear', subject: 'pass', action: 'run', stage: 'output-merger' },
  {
    calls: `drawArrays drawElements drawArraysInstanced drawElementsInstanced drawRangeElements drawElementsBaseVertex
      drawArraysIndirect drawElementsIndirect multiDrawArrays multiDrawElements multiDrawElementsIndirect`,
    subject: 'draw',
    action: 'run',
  },
  { calls: 'dispatchCompute', subject: 'dispatch', action: 'run', stage: 'compute' },
];

const WEBGL_ONLY: RowData[] = [
  { calls: 'createBuffer', subject: 'buffer', action: 'create', returns: 'WebGLBuffer' },
  { calls: 'createTexture', subject: 'texture', action: 'create', returns: 'WebGLTexture' },
  { calls: 'deleteBuffer', subject: 'buffer', action: 'destroy', resource: 0 },
  { calls: 'deleteTexture', subject: 'texture', action: 'destroy', resource: 0 },
];

const NATIVE_ONLY: RowData[] = [
  { calls: 'genBuffers createBuffers', subject: 'buffer', action: 'create', resource: -1 },
  { calls: 'genTextures createTextures', subject: 'texture', action: 'create', resource: -1 },
  { calls: 'genBuffer', subject: 'buffer', action: 'create' },
  { calls: 'genTexture', subject: 'texture', action: 'create' },
  { calls: 'deleteBuffers', subject: 'buffer', action: 'destroy', resource: -1 },
  { calls: 'deleteTextures', subject: 'texture', action: 'destroy', resource: -1 },
];

function spelt(prefix: string, rows: RowData[]): RowData[] {
  return rows.map((row) => ({ ...row, calls: row.calls.replace(/\b[a-z]/g, (first) => prefix + first.toUpperCase()) }));
}

export const OPENGL: Api[] = [
  {
    name: 'WebGL',
    families: ['script'],
    types: /^WebGL2?RenderingContext/,
    evidence: /gl\b|WebGL|ARRAY_BUFFER|TEXTURE_2D|TRIANGLES/,
    rows: [
      ...[...SHARED, ...WEBGL_ONLY].map((row) => ({ ...row, on: /^_*(gl2?|webgl2?)$|^WebGL2?RenderingContext/i })),
      {
        calls: 'getContext',
        when: /['"](experimental-)?webgl/,
        subject: 'canvas',
        action: 'write',
        returns: 'WebGL2RenderingContext',
      },
    ],
  },
  {
    name: 'OpenGL',
    families: ['cpp', 'csharp'],
    rows: [
      ...spelt('gl', [...SHARED, ...NATIVE_ONLY]),
      ...spelt('', [...SHARED, ...NATIVE_ONLY]).map((row) => ({ ...row, on: /^_?gl$/i })),
      {
        calls: 'glfwSwapBuffers SDL_GL_SwapWindow eglSwapBuffers glXSwapBuffers glutSwapBuffers SwapBuffers',
        subject: 'canvas',
        action: 'write',
      },
    ],
  },
];
