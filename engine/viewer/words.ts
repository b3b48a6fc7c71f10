/** What the page that embeds the viewer may tell it. All of it is optional. */
interface Embedding {
  lang?: string;
  stills?: { title: string; src: string }[];
}

export const embedding: Embedding = (globalThis as { renderscope?: Embedding }).renderscope ?? {};

/** English, then Simplified Chinese. */
const WORDS = {
  body: ['Body', '天体'],
  date: ['Date (UTC)', '日期（UTC）'],
  moment: ['Go to', '跳转到'],
  view: ['View', '视图'],
  filter: ['Pass', '后处理'],
  draw: ['Shader of the draw', '绘制所用的着色器'],
  sun: ['Sun', '太阳'],
  mercury: ['Mercury', '水星'],
  venus: ['Venus', '金星'],
  earth: ['Earth', '地球'],
  moon: ['Moon', '月球'],
  mars: ['Mars', '火星'],
  jupiter: ['Jupiter', '木星'],
  saturn: ['Saturn', '土星'],
  uranus: ['Uranus', '天王星'],
  neptune: ['Neptune', '海王星'],
  lighting: ['Lighting', '光照'],
  atmosphere: ['Atmosphere', '大气'],
  clouds: ['Clouds', '云层'],
  nightLights: ['Night lights', '夜间灯光'],
  gloss: ['Gloss', '水面高光'],
  relief: ['Relief', '地形起伏'],
  eclipses: ['Eclipses', '食影'],
  rings: ['Rings', '行星环'],
  ringShadows: ['Ring shadows', '环影'],
  limbDarkening: ['Limb darkening', '临边昏暗'],
  grid: ['Grid', '经纬网'],
  stars: ['Stars', '星空'],
  orthographic: ['Orthographic', '正交投影'],
  shaded: ['Shaded', '着色'],
  wireframe: ['Wireframe', '线框'],
  depth: ['Depth', '深度'],
  normals: ['Normals', '法线'],
  none: ['None', '无'],
  'tone-map': ['Tone mapping', '色调映射'],
  blur: ['Blur', '模糊'],
  'anti-alias': ['Anti-aliasing', '抗锯齿'],
  anaglyph: ['Anaglyph', '红青立体'],
  'side-by-side': ['Side by side', '左右并排'],
  interlaced: ['Interlaced', '隔行立体'],
  solarEclipse: ['Solar eclipse, 2024', '2024 年日全食'],
  lunarEclipse: ['Lunar eclipse, 2022', '2022 年月食'],
  openRings: ['Rings wide open, 2017', '2017 年土星环张开'],
  hint: [
    'Drag or use the arrow keys to orbit; the wheel, + and - zoom; click to pick.',
    '拖动或用方向键环绕，滚轮或 + - 缩放，单击拾取。',
  ],
  noApi: [
    'This browser has no WebGPU, or the page is not on HTTPS, localhost or disk.',
    '此浏览器不支持 WebGPU，或页面不在 HTTPS、localhost 或本地磁盘上。',
  ],
  failed: ['WebGPU did not work here:', 'WebGPU 在此无法使用：'],
  stills: ['These pictures were drawn by the same engine.', '以下图片由同一引擎绘制。'],
} as const;

export const language: 'en' | 'zh-CN' = embedding.lang?.startsWith('zh') ? 'zh-CN' : 'en';

/** A feature that the engine gains is shown by its own name until it has a row above. */
export function say(word: keyof typeof WORDS | (string & {})): string {
  return (WORDS as Record<string, readonly string[] | undefined>)[word]?.[language === 'en' ? 0 : 1] ?? word;
}
