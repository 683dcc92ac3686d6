import { create } from 'zustand';

/** x, y, z of each missed place that is on show. */
export const useMisses = create<{ positions?: Float32Array }>(() => ({}));
