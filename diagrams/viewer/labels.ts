const ENGLISH = {
  part: 'Part',
  overview: 'Overview',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  fit: 'Fit',
  fullScreen: 'Full screen',
  copy: 'Copy Mermaid',
  copied: 'Copied',
  hint: 'Drag or use the arrow keys to pan. Ctrl and the wheel, or + and -, zoom.',
  failed: 'The diagram could not be drawn:',
};

export type ViewerLabels = typeof ENGLISH;

const CHINESE: ViewerLabels = {
  part: '分图',
  overview: '总览',
  zoomIn: '放大',
  zoomOut: '缩小',
  fit: '适应窗口',
  fullScreen: '全屏',
  copy: '复制 Mermaid',
  copied: '已复制',
  hint: '拖动或用方向键平移；按住 Ctrl 滚动滚轮，或按 + 和 - 缩放。',
  failed: '无法绘制此图：',
};

/** The viewer's own words, in the language of the page. */
export function viewerLabels(): ViewerLabels {
  return document.documentElement.lang.startsWith('zh') ? CHINESE : ENGLISH;
}
