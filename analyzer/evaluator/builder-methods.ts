/** Methods of StringBuilder, of text writers and of output streams. */
import { formatBraces } from './formats.ts';
import { type Call, siteOf } from './machine.ts';
import { joinTexts, stringify } from './operators.ts';
import { repeat, replace } from './string-methods.ts';
import { computedText, EMPTY_TEXT } from './text.ts';
import { type Builder, numberOf, type Value } from './values.ts';

export function callBuilderMethod(builder: Builder, call: Call): Value | undefined {
  const { name, args, node, frame } = call;
  const text = stringify(builder, node, frame);
  const become = (...parts: Value[]): Value => {
    frame.machine.store.write(builder.cell, joinTexts(parts, node, frame));
    return builder;
  };
  const format = args.findIndex(({ kind }) => kind === 'text');
  const formatted = (): Value[] =>
    format >= 0 && (args.length > format + 1 || name === 'AppendFormat')
      ? [formatBraces(stringify(args[format], node, frame), args.slice(format + 1), call)]
      : args.slice(0, 1);
  const lineBreak = computedText('\n', siteOf(node, frame));
  switch (name) {
    case 'Append':
    case 'append':
    case 'put':
      return become(
        text,
        (args.length === 2 && args[0].kind === 'text' && repeat(args[0], { ...call, args: [args[1]] })) ||
          (args.at(-1) ?? EMPTY_TEXT),
      );
    case 'AppendLine':
      return become(text, ...args.slice(-1), lineBreak);
    case 'AppendFormat':
    case 'Write':
      return become(text, ...formatted());
    case 'WriteLine':
      return become(text, ...formatted(), lineBreak);
    case 'Insert':
      return numberOf(args[0]) === 0 && args.length > 1 ? become(args[1], text) : undefined;
    case 'Replace':
      return become(replace(text, call) ?? text);
    case 'Clear':
      return become();
    case 'str':
    case 'ToString':
    case 'toString':
      return name === 'str' && args.length > 0 ? become(args[0]) : text;
    default:
      return undefined;
  }
}
