/**
 * One node of each layer, such that their costs and those of the steps between them are least, by dynamic
 * programming. A step that costs Infinity is forbidden. Where every step to a layer is, the route starts afresh.
 */
export function cheapestRoute<Node extends { readonly cost: number }>(
  layers: readonly (readonly Node[])[],
  stepCost: (from: Node, to: Node, step: number) => number,
): Node[] {
  const cheapestOf = (totals: readonly number[]) => totals.indexOf(Math.min(...totals));
  const cameFrom: number[][] = [];
  let totals: number[] = [];
  layers.forEach((layer, at) => {
    const sources = layer.map(() => cheapestOf(totals));
    const arrivals = layer.map((to, k) => {
      let least = Infinity;
      for (let from = 0; from < totals.length; from++) {
        if (totals[from] >= least) continue;
        const total = totals[from] + stepCost(layers[at - 1][from], to, at - 1);
        if (total < least) [least, sources[k]] = [total, from];
      }
      return least;
    });
    const isReached = arrivals.some((total) => total < Infinity);
    totals = layer.map(({ cost }, k) => cost + (isReached ? arrivals[k] : 0));
    cameFrom.push(sources);
  });
  const route: Node[] = [];
  for (let at = layers.length - 1, k = cheapestOf(totals); at >= 0; k = cameFrom[at--][k])
    route.push(layers[at][k]);
  return route.reverse();
}
