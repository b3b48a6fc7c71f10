// The import rules of docs/architecture.md. Imports of types count too. Tests may reach further than their subject.
const FOLDERS = ['engine', 'platform', 'analyzer', 'diagrams', 'replay', 'testcases', 'report', 'docs-gen', 'cli'];
const TESTS = '\\.test\\.ts$|/test-support/';

/** `folder` may import only itself and `allowed`. */
function layer(folder, allowed, comment, except) {
  const forbidden = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  return {
    name: `${folder}-imports`,
    severity: 'error',
    comment,
    from: { path: `^${folder}/`, pathNot: except ? `${TESTS}|${except}` : TESTS },
    to: { path: `^(${[...forbidden.map((other) => `${other}/`), 'index\\.ts', 'bench/'].join('|')})` },
  };
}

module.exports = {
  forbidden: [
    layer('engine', [], 'The engine is an ordinary renderer. Take what it needs as an argument.'),
    layer('platform', [], 'Everything rests on platform. Move the code that knows of models or cases up.'),
    layer('analyzer', ['platform'], 'The analyzer makes the Model and knows nothing of its uses.'),
    layer(
      'diagrams',
      ['analyzer', 'platform'],
      'A diagram is a function of the Model. Add what it needs to the Model.',
    ),
    layer('replay', ['analyzer', 'platform'], 'A replay works from a capture alone. Record what it needs.'),
    layer(
      'testcases',
      ['analyzer', 'platform'],
      'The harness is a black box. Only cases may import the engine.',
      '^testcases/planets/',
    ),
    layer('report', ['testcases', 'replay', 'diagrams', 'analyzer', 'platform'], 'A report is a function of results.'),
    layer(
      'docs-gen',
      ['report', 'testcases', 'replay', 'diagrams', 'analyzer', 'platform'],
      'The site serves any renderer. Pass the rest in through the config.',
    ),
    {
      name: 'engine-front-door',
      severity: 'error',
      comment: 'Cases and commands use the engine as any user does. Export what they need from engine/index.ts.',
      from: { pathNot: `^engine/|${TESTS}` },
      to: { path: '^engine/', pathNot: '^engine/index\\.ts$' },
    },
    {
      name: 'report-knows-no-gpu',
      severity: 'error',
      comment: 'Reports are written where there may be no GPU. Put the value in the results.',
      from: { path: '^report/', pathNot: TESTS },
      to: { path: '^platform/(gpu|browser)\\.ts$|^testcases/capture/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      comment: 'Modules that load each other depend on load order. Move what they share to a third.',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
    {
      name: 'declared-dependencies',
      severity: 'error',
      comment: 'An installed package has only its "dependencies". Add this one there.',
      from: { path: `^(${FOLDERS.join('|')})/`, pathNot: TESTS },
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg', 'npm-unknown'], dependencyTypesNot: ['type-only', 'npm'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(dist|out)/|/fixtures/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
