import iges from '@bitbybit-dev/occt/bitbybit-dev-occt/bitbybit-dev-occt.wasm?url';
import step from 'replicad-opencascadejs/wasm?url';
import rhino from 'rhino3dm/rhino3dm.wasm?url';
import type { KernelHost } from '../models/kernels.ts';

const URLS = { step, iges, rhino };

export const browserKernels: KernelHost = {
  async wasmOf(name) {
    const response = await fetch(URLS[name]);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  },
};
