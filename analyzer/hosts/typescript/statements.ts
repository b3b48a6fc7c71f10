import type { ts as TS } from 'ts-morph';
import type { Expression, Parameter, Span, Statement, StatementOf, SwitchCase } from '../../facts/syntax.ts';
import { ifLadder, mergeCases, type Rung } from '../chains.ts';
import { Kind, ts } from './compiler.ts';
import { lowerExpression } from './expressions.ts';
import { nameOf, type Script, spanOf } from './script.ts';
import { declaredType } from './types.ts';

export function lowerFunction(script: Script, node: TS.SignatureDeclaration): ReturnType<Script['lowerFunction']> {
  const written = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
  const parameters = written.map((parameter) => lowerParameter(script, parameter));
  const { body } = node as TS.FunctionLikeDeclaration;
  if (!body) return { parameters };
  const unpacked = written.flatMap((parameter, at) => unpack(script, parameter.name, parameters[at].name));
  if (ts.isBlock(body)) return { parameters, body: [...unpacked, ...lowerStatements(script, body.statements)] };
  return {
    parameters,
    body: [...unpacked, { kind: 'return', ...spanOf(script, body), value: lowerExpression(script, body) }],
  };
}

function lowerParameter(script: Script, node: TS.ParameterDeclaration): Parameter {
  return {
    name: nameOf(script, node.name),
    ...declaredType(script, node),
    ...(node.initializer && { default: lowerExpression(script, node.initializer) }),
    ...(node.dotDotDotToken && { rest: true }),
  };
}

export function lowerStatements(script: Script, nodes: readonly TS.Statement[]): Statement[] {
  return nodes.flatMap((node) => lowerStatement(script, node));
}

export function lowerStatement(script: Script, node: TS.Statement): Statement[] {
  const span = spanOf(script, node);
  script.file.enter(span.start);
  const lowered = statementsOf(script, node, span);
  script.file.leave();
  return script.file.commented(lowered, span.start, span.end);
}

function lowerBody(script: Script, node: TS.Statement | undefined): Statement[] {
  return !node ? [] : lowerStatements(script, ts.isBlock(node) ? node.statements : [node]);
}

function statementsOf(script: Script, node: TS.Statement, span: Span): Statement[] {
  switch (node.kind) {
    case Kind.ExpressionStatement:
      return [
        {
          kind: 'expression',
          ...span,
          expression: lowerExpression(script, (node as TS.ExpressionStatement).expression),
        },
      ];
    case Kind.VariableStatement:
      return lowerVariables(script, (node as TS.VariableStatement).declarationList);
    case Kind.IfStatement:
      return [lowerIf(script, node as TS.IfStatement)];
    case Kind.ReturnStatement:
    case Kind.ThrowStatement: {
      const { expression } = node as TS.ReturnStatement;
      const kind = node.kind === Kind.ReturnStatement ? 'return' : 'throw';
      return [{ kind, ...span, ...(expression && { value: lowerExpression(script, expression) }) }];
    }
    case Kind.BreakStatement:
    case Kind.ContinueStatement: {
      const { label } = node as TS.BreakStatement;
      return [
        {
          kind: node.kind === Kind.BreakStatement ? 'break' : 'continue',
          ...span,
          ...(label && { label: label.text }),
        },
      ];
    }
    case Kind.ForStatement:
      return [lowerFor(script, node as TS.ForStatement, span)];
    case Kind.WhileStatement:
    case Kind.DoStatement: {
      const { expression, statement } = node as TS.WhileStatement;
      const loop = {
        init: [],
        test: lowerExpression(script, expression),
        update: [],
        body: lowerBody(script, statement),
      };
      return [{ kind: 'loop', ...span, ...loop, ...(node.kind === Kind.DoStatement && { testLast: true }) }];
    }
    case Kind.ForOfStatement:
    case Kind.ForInStatement:
      return [lowerEach(script, node as TS.ForInOrOfStatement, span)];
    case Kind.SwitchStatement:
      return [lowerSwitch(script, node as TS.SwitchStatement, span)];
    case Kind.TryStatement: {
      const { tryBlock, catchClause, finallyBlock } = node as TS.TryStatement;
      const body = lowerBody(script, tryBlock);
      const catches = catchClause ? [lowerBody(script, catchClause.block)] : [];
      return [{ kind: 'try', ...span, body, catches, finally: lowerBody(script, finallyBlock) }];
    }
    case Kind.Block:
      return [{ kind: 'block', ...span, body: lowerBody(script, node) }];
    case Kind.WithStatement:
      return [{ kind: 'block', ...span, body: lowerBody(script, (node as TS.WithStatement).statement) }];
    case Kind.LabeledStatement: {
      const { label, statement } = node as TS.LabeledStatement;
      return [{ kind: 'block', ...span, body: lowerBody(script, statement), label: label.text }];
    }
    case Kind.FunctionDeclaration: {
      const { name, body } = node as TS.FunctionDeclaration;
      return name && body
        ? [{ kind: 'variable', ...span, name: name.text, value: lowerExpression(script, node), constant: true }]
        : [];
    }
    case Kind.ClassDeclaration:
      script.declareClass(node as TS.ClassDeclaration, (node as TS.ClassDeclaration).name?.text ?? 'default');
      return [];
    default:
      return [];
  }
}

function lowerIf(script: Script, first: TS.IfStatement): Statement {
  const rungs: Rung[] = [];
  let node: TS.Statement | undefined = first;
  for (; node && ts.isIfStatement(node); node = node.elseStatement) {
    const test = lowerExpression(script, node.expression);
    rungs.push({ span: spanOf(script, node), test, then: lowerBody(script, node.thenStatement) });
  }
  return ifLadder(rungs, lowerBody(script, node));
}

function lowerFor(script: Script, node: TS.ForStatement, span: Span): Statement {
  const { initializer, condition, incrementor } = node;
  const init =
    initializer && ts.isVariableDeclarationList(initializer)
      ? lowerVariables(script, initializer)
      : commaParts(script, initializer).map((expression): Statement => {
          const { line, start, end } = expression;
          return { kind: 'expression', line, start, end, expression };
        });
  const test = condition && { test: lowerExpression(script, condition) };
  return {
    kind: 'loop',
    ...span,
    init,
    ...test,
    update: commaParts(script, incrementor),
    body: lowerBody(script, node.statement),
  };
}

function commaParts(script: Script, node: TS.Expression | undefined): Expression[] {
  const parts: TS.Expression[] = [];
  for (; node && ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.CommaToken; node = node.left)
    parts.push(node.right);
  return node ? [node, ...parts.reverse()].map((part) => lowerExpression(script, part)) : [];
}

function lowerEach(script: Script, node: TS.ForInOrOfStatement, span: Span): Statement {
  const binding = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations[0]?.name : undefined;
  const name = binding ? nameOf(script, binding) : node.initializer.getText(script.tree);
  const iterable = lowerExpression(script, node.expression);
  const body = [...(binding ? unpack(script, binding, name) : []), ...lowerBody(script, node.statement)];
  return { kind: 'each', ...span, name, iterable, ...(node.kind === Kind.ForInStatement && { keys: true }), body };
}

function lowerSwitch(script: Script, node: TS.SwitchStatement, span: Span): Statement {
  const subject = lowerExpression(script, node.expression);
  const cases = node.caseBlock.clauses.map((clause): SwitchCase => ({
    ...spanOf(script, clause),
    ...(ts.isCaseClause(clause)
      ? { tests: [lowerExpression(script, clause.expression)] }
      : { tests: [], isDefault: true }),
    body:
      clause.statements.length === 1
        ? lowerBody(script, clause.statements[0])
        : lowerStatements(script, clause.statements),
  }));
  return { kind: 'switch', ...span, subject, cases: mergeCases(cases) };
}

function lowerVariables(script: Script, list: TS.VariableDeclarationList): Statement[] {
  return list.declarations.flatMap((declaration) => lowerVariable(script, declaration));
}

export function lowerVariable(
  script: Script,
  node: TS.VariableDeclaration,
  value = node.initializer && lowerExpression(script, node.initializer),
): StatementOf<'variable'>[] {
  const span = spanOf(script, isOnly(node) ? node.parent : node);
  const constant = (node.parent.flags & ts.NodeFlags.Const) !== 0;
  const name = nameOf(script, node.name);
  if (!ts.isIdentifier(node.name) && (value?.kind === 'name' || value?.kind === 'this'))
    return bind(script, node.name, value, constant);
  // The value of a pattern is held under the pattern's text, so that a call in it occurs once.
  const whole = { ...declaredType(script, node), ...(value && { value }), ...(constant && { constant }) };
  return [{ kind: 'variable', ...span, name, ...whole }, ...unpack(script, node.name, name, constant)];
}

function isOnly(node: TS.VariableDeclaration): boolean {
  return ts.isVariableDeclarationList(node.parent) && node.parent.declarations.length === 1;
}

/** One variable for each name in a pattern whose value is held by `holder`. */
function unpack(script: Script, pattern: TS.BindingName, holder: string, constant = true): StatementOf<'variable'>[] {
  return ts.isIdentifier(pattern)
    ? []
    : bind(script, pattern, { kind: 'name', ...spanOf(script, pattern), name: holder }, constant);
}

function bind(script: Script, name: TS.BindingName, value: Expression, constant: boolean): StatementOf<'variable'>[] {
  const span = spanOf(script, name);
  if (ts.isIdentifier(name))
    return [{ kind: 'variable', ...span, name: name.text, value, ...(constant && { constant }) }];
  script.file.enter(span.start);
  const variables = name.elements.flatMap((element, at) => {
    if (!ts.isBindingElement(element)) return [];
    const place = spanOf(script, element);
    let part: Expression = element.dotDotDotToken
      ? { kind: 'other', ...place, children: [value] }
      : ts.isObjectBindingPattern(name)
        ? { kind: 'member', ...place, object: value, name: nameOf(script, element.propertyName ?? element.name) }
        : { kind: 'index', ...place, object: value, index: { kind: 'number', ...place, value: at } };
    if (element.initializer)
      part = {
        kind: 'binary',
        ...place,
        operator: '??',
        left: part,
        right: lowerExpression(script, element.initializer),
      };
    return bind(script, element.name, part, constant);
  });
  script.file.leave();
  return variables;
}
