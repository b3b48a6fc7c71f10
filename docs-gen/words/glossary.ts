export const GLOSSARY_TERMS = [
  'binding',
  'clip-space',
  'cohesion',
  'constants',
  'draw',
  'fan',
  'host',
  'mipmap',
  'padding',
  'pass',
  'pipeline',
  'register',
  'sampler',
  'shader',
  'key',
  'target',
] as const;

export const GLOSSARY_WORDS = {
  'term.binding': ['Binding', '绑定'],
  'term.binding.is': [
    'A numbered slot through which a shader reaches a buffer, a texture or a sampler.',
    '带编号的槽位，着色器通过它访问缓冲区、纹理或采样器。',
  ],
  'term.clip-space': ['Clip space', '裁剪空间'],
  'term.clip-space.is': [
    'Where a vertex shader leaves a position: four coordinates, in view while x and y lie within ±w.',
    '顶点着色器输出位置所在的空间：有四个坐标，x 和 y 在 ±w 之内才可见。',
  ],
  'term.cohesion': ['Cohesion', '内聚度'],
  'term.cohesion.is': [
    'How well the parts of a type or module belong together. A low figure suggests several jobs in one place.',
    '类型或模块内各部分的关联程度。数值低说明它可能身兼数职。',
  ],
  'term.constants': ['Constant buffer', '常量缓冲区'],
  'term.constants.is': [
    'Values that stay the same through a draw, such as matrices and lights. Also called uniforms.',
    '在一次绘制中保持不变的值，如矩阵和光源。也称 uniform。',
  ],
  'term.draw': ['Draw', '绘制'],
  'term.draw.is': [
    'One command that sends geometry through the pipeline, with the shaders and state then in force.',
    '一条命令，按当前的着色器和状态把几何体送入管线。',
  ],
  'term.fan': ['Fan-in and fan-out', '扇入与扇出'],
  'term.fan.is': [
    'How many others use a type or module, and how many it uses.',
    '有多少类型或模块使用它，以及它使用了多少。',
  ],
  'term.host': ['Host', '宿主'],
  'term.host.is': ['The code on the CPU, which feeds the GPU.', '运行在 CPU 上、向 GPU 提供数据和命令的代码。'],
  'term.mipmap': ['Mipmap', '多级渐远纹理'],
  'term.mipmap.is': [
    'A chain of ever smaller copies of a texture, which keeps distant surfaces from shimmering.',
    '一张纹理逐级缩小的一系列副本，可避免远处表面闪烁。',
  ],
  'term.padding': ['Padding', '填充'],
  'term.padding.is': [
    'Bytes that packing rules leave unused. The host must skip the same ones, or every later field is wrong.',
    '打包规则留下的空字节。宿主必须跳过同样的字节，否则其后的字段全部错位。',
  ],
  'term.pass': ['Pass', '通道'],
  'term.pass.is': [
    'A run of draws into the same targets. A frame is one pass or several.',
    '写入同一组目标的一连串绘制。一帧由一个或多个通道组成。',
  ],
  'term.pipeline': ['Pipeline state', '管线状态'],
  'term.pipeline.is': [
    'The shaders and fixed settings of a draw, such as blending, culling and depth. It is costly to make, so it is cached.',
    '一次绘制所用的着色器以及混合、剔除、深度等固定设置。创建代价高，通常会缓存。',
  ],
  'term.register': ['Register', '寄存器'],
  'term.register.is': [
    'Sixteen bytes of a constant buffer, named `c0`, `c1` and so on, with four components `x`, `y`, `z`, `w`.',
    '常量缓冲区中的 16 个字节，依次命名为 `c0`、`c1` 等，含 `x`、`y`、`z`、`w` 四个分量。',
  ],
  'term.sampler': ['Sampler', '采样器'],
  'term.sampler.is': [
    'How a texture is read: its filter, and what lies past its edges.',
    '纹理的读取方式：如何过滤，以及边界之外取什么值。',
  ],
  'term.shader': ['Shader', '着色器'],
  'term.shader.is': [
    'A program that the GPU runs for each vertex, pixel or thread. A pixel shader is also called a fragment shader.',
    'GPU 对每个顶点、像素或线程运行的程序。像素着色器也称片元着色器。',
  ],
  'term.key': ['Shader key', '着色器键'],
  'term.key.is': [
    'The options from which a generator writes one variant of a shader, and under which it is cached.',
    '一组选项，生成器据此写出着色器的一个变体，并以它为键缓存。',
  ],
  'term.target': ['Render target', '渲染目标'],
  'term.target.is': [
    'The texture that a pass draws into: the screen, or one that a later pass reads.',
    '通道绘制到的纹理：可以是屏幕，也可以供后续通道读取。',
  ],
} as const;
