/** Text that the page's script shows, in English and Simplified Chinese. `{0}` stands for the first value. */
export const CLIENT_WORDS = {
  search: ['Search', '搜索'],
  searchHint: [
    'A type, a function, a uniform, a register such as c12, or any words',
    '类型、函数、uniform、寄存器（如 c12）或任意文字',
  ],
  searchKeys: ['↑ ↓ to choose · Enter to open · Esc to close', '↑ ↓ 选择 · Enter 打开 · Esc 关闭'],
  searchLoading: ['Loading the index…', '正在加载索引…'],
  searchNothing: ['Nothing matches “{0}”.', '没有与“{0}”匹配的内容。'],
  searchFound: ['Matches: {0}', '匹配项：{0}'],
  close: ['Close', '关闭'],
  filter: ['Filter these rows', '筛选这些行'],
  reference: ['reference', '参考'],
  nothingToDraw: ['There is nothing to draw here.', '这里没有可绘制的内容。'],
  failed: ['This could not be shown: {0}', '无法显示：{0}'],
  lines: ['{0} lines; {1} of them are due to options.', '共 {0} 行，其中 {1} 行由选项产生。'],
  refused: ['The generator refuses key {0}: {1}', '生成器拒绝了键 {0}：{1}'],
  moved: ['That key was not tried, so this is the nearest one.', '该键未被尝试，这里显示最接近的键。'],
  same: ['The two keys give the same code.', '两个键生成的代码相同。'],
  difference: ['From key A to key B: {0} lines added, {1} removed.', '从键 A 到键 B：增加 {0} 行，删除 {1} 行。'],
  unchanged: ['{0} unchanged lines', '{0} 行未变'],
} as const;
