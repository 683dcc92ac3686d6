/** The package has types only for its CommonJS build. */
declare module 'rhino3dm/rhino3dm.module.js' {
  const start: (options: object) => Promise<unknown>;
  export default start;
}
