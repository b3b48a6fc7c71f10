import { parentPort, workerData } from 'node:worker_threads';
import type { FileResult } from '../hosts/host-file.ts';
import { unpack } from '../hosts/packing.ts';
import { resolveAliases } from '../sources/path-aliases.ts';
import { analyzeHostShaders } from './host-shaders.ts';
import type { ThreadInput } from './in-thread.ts';

const input = workerData as ThreadInput;
const facts = input.packed.map((bytes) => unpack<FileResult>(bytes).facts);
resolveAliases(facts, input.sources, input.context.root);
parentPort?.postMessage(analyzeHostShaders(facts, input));
