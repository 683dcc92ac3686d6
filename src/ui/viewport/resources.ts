import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry, Sphere } from 'three';

/** Frees what three.js holds on the graphics card once the value is replaced. */
export function useDisposal<Resource extends { dispose(): void }>(resource: Resource): Resource {
  useEffect(() => () => resource.dispose(), [resource]);
  return resource;
}

interface Arrays {
  readonly positions: Float32Array;
  readonly indices?: Uint32Array;
  readonly normals?: Float32Array;
  readonly deviations?: Float32Array;
}

/** Wraps the engine's arrays without copying or reading them. */
export function useGeometry({ positions, indices, normals, deviations }: Arrays): BufferGeometry {
  return useDisposal(
    useMemo(() => {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
      if (indices) geometry.setIndex(new BufferAttribute(indices, 1));
      if (normals) geometry.setAttribute('normal', new BufferAttribute(normals, 3));
      if (deviations) geometry.setAttribute('deviation', new BufferAttribute(deviations, 1));
      // Otherwise three.js walks every vertex to find one.
      geometry.boundingSphere = new Sphere(undefined, Infinity);
      return geometry;
    }, [positions, indices, normals, deviations]),
  );
}
