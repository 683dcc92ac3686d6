import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.BURIN_SEED ?? 1729) });
