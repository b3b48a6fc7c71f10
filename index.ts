/** The public API of `renderscope`. Whatever is exported here must keep working in every later release. */
export { type Config, defineConfig } from './cli/config.ts';
export {
  type Assertion,
  type Case,
  defineCase,
  type Observation,
  type PageCase,
  type RenderCase,
  type Tolerance,
} from './testcases/case.ts';
