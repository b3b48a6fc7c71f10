import { beforeAll, expect, it } from 'vitest';
import { searchIndex } from '../output/search-index.ts';
import { openSite } from '../site/site.ts';
import { inputOf, POND } from '../test-support/inputs.ts';
import { Searcher } from './search.ts';

let searcher: Searcher;
beforeAll(async () => void (searcher = await Searcher.of(searchIndex(openSite(await inputOf(POND))))));

it.each([
  ['Material', 'types/material.html'],
  ['material key', 'types/materialkey.html'],
  ['deepwatermat', 'types/deepwatermaterial.html'],
  ['Pond.draw', 'types/pond.html#m-draw'],
  ['MossMaterail', 'types/mossmaterial.html'],
  ['water.wgsl', 'shaders/water-wgsl.html'],
  ['tint', 'registers/water.html#c4'],
  ['c6', 'registers/water.html#c6'],
  ['who creates material keys?', 'types/materialkey.html'],
  ['which materials derive from WaterMaterial', 'types/watermaterial.html'],
  ['what is in register c5', 'registers/water.html#c5'],
  ['caustics', 'guides/flow.html'],
  ['what happens when a texture is loaded', 'resources.html#texture'],
  ['波纹', 'types/material.html'],
  ['十六字节', 'guides/packing.html#the-constants'],
])('puts first for %j: %s', (query, href) => expect(searcher.search(query)[0]?.href).toBe(href));

it.each(['c60', 'zebra', '((', 'hasOwnProperty'])('finds nothing for %j', (query) =>
  expect(searcher.search(query)).toEqual([]),
);
