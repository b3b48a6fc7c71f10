/** The API reference and the source. */
export const REFERENCE_WORDS = {
  'api.lede': [
    'Every type and function, with its comment, its callers and its diagram.',
    '每个类型和函数的注释、调用者和图。',
  ],
  'api.typedocIntro': [
    'TypeDoc describes what the project exports. Each of its pages leads to the diagram here, and back.',
    'TypeDoc 描述项目导出的内容。它的每个页面都与这里的图相互链接。',
  ],
  'api.open': ['Open the TypeDoc reference', '打开 TypeDoc 参考'],
  'api.failed': [
    'TypeDoc failed, so only the reference below is here: {reason}',
    'TypeDoc 运行失败，因此只有下方的参考：{reason}',
  ],
  'api.notTypeScript': [
    'No TypeScript file exports anything, so the reference below stands alone.',
    '没有 TypeScript 文件导出内容，因此只有下方的参考。',
  ],
  'api.functions': ['Functions outside types', '类型之外的函数'],
  'api.noFunctions': ['No function stands outside a type.', '没有类型之外的函数。'],
  'api.manual': ['The manual', '返回手册'],
  'api.diagram': ['Class diagram and users', '类图与使用者'],
  'api.flowchart': ['Flowchart and callers', '流程图与调用者'],

  'type.aliased': ['Stands for', '等同于'],
  'type.extends': ['Extends', '继承'],
  'type.implements': ['Implements', '实现'],
  'type.createdBy': ['Created by', '创建者'],
  'type.uses': ['Uses', '使用'],
  'type.derived': ['Derived types ({count})', '派生类型（{count}）'],
  'type.diagram': ['Among its neighbours', '与相邻类型的关系'],
  'type.values': ['Values', '取值'],
  'type.methods': ['Methods', '方法'],
  'type.writtenBy': ['Written by', '写入者'],
  'function.topLevel': ['(top-level code)', '（顶层代码）'],
  'fact.typedoc': ['In TypeDoc', 'TypeDoc 页面'],
  'fact.reference': ['Reference', '参考'],
  'fact.creates': ['Creates', '创建'],
  'fact.apiCalls': ['API calls', 'API 调用'],
  'column.through': ['Through', '经由'],
  'column.modifiers': ['Modifiers', '修饰符'],
  'column.language': ['Language', '语言'],

  'source.lede': [
    'The files that this manual was derived from. Every line has an address.',
    '生成本手册所依据的文件。每一行都有自己的链接。',
  ],
  'source.declared': ['{count|declaration|declarations}', '{count} 个声明'],
} as const;
