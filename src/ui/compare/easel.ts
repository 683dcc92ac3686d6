import {
  BufferAttribute,
  BufferGeometry,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Raycaster,
  Scene,
  Sphere,
  Vector2,
  WebGLRenderer,
} from 'three';
import { DEGREE, length2 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { moved, unit } from '../../geometry/vector.ts';
import type { Heatmap } from '../../simulate/report.ts';
import type { HeatScale } from '../viewport/heat-scale.ts';
import { heatMaterial } from '../viewport/materials.ts';
import { castRay, valueAtHit } from '../viewport/picking.ts';
import { whenDrawn } from '../viewport/Presenter.tsx';
import { Rig } from '../viewport/rig.ts';
import { shareOf } from './scale.ts';

/** What one view shows. The close-up is a finer heatmap of the part that is in sight. */
export interface Picture {
  readonly heatmap: Heatmap;
  readonly closeUp?: Heatmap;
}

const SLICE_COLOUR = '#e5197f';

/**
 * Draws every view with one camera and one hidden WebGL canvas, and copies each to a plain canvas of its own.
 * So the views cannot fall out of step, and a slow frame does not hold up the page.
 */
export class Easel {
  readonly rig = new Rig();
  private readonly renderer = new WebGLRenderer({
    alpha: true,
    antialias: true,
    preserveDrawingBuffer: true,
  });
  private readonly scene = new Scene();
  /** Deviations are handed over as shares of the scale. */
  private readonly whole = new Mesh(undefined, heatMaterial({ gouge: 1, left: 1 }));
  private readonly close = new Mesh(undefined, heatMaterial({ gouge: 1, left: 1 }));
  private readonly slice = new LineSegments(
    undefined,
    new LineBasicMaterial({ color: SLICE_COLOUR, depthTest: false, transparent: true }),
  );
  private readonly pictures = new Map<HTMLCanvasElement, Picture>();
  private readonly geometries = new Map<Heatmap, BufferGeometry>();
  private scale: HeatScale = { gouge: 1, left: 1 };
  private steering?: { readonly view: HTMLElement; letGo(): void };
  private state: 'idle' | 'drawing' | 'owing' | 'disposed' = 'idle';

  /** Throws where there is no WebGL. */
  constructor() {
    const sky = new HemisphereLight('#ffffff', '#857c72', 1.3);
    sky.position.set(0.2, -0.45, 1);
    this.whole.material.polygonOffsetFactor = 2;
    this.whole.material.polygonOffsetUnits = 8;
    this.close.material.polygonOffset = false;
    this.scene.add(sky, this.rig.camera, this.whole, this.close, this.slice);
    this.rig.watch(() => this.redraw());
    this.renderer.domElement.addEventListener('webglcontextrestored', () => this.redraw());
  }

  /** Returns what takes the picture away again. */
  show(screen: HTMLCanvasElement, picture: Picture): () => void {
    this.pictures.set(screen, picture);
    this.redraw();
    return () => this.pictures.delete(screen);
  }

  setScale(scale: HeatScale): void {
    this.scale = scale;
    this.release(() => true);
    this.redraw();
  }

  /** Both ends of each piece of the line along which the section runs. */
  setSlice(ends: Float32Array): void {
    this.slice.geometry.dispose();
    this.slice.geometry = geometryOf(ends);
    this.redraw();
  }

  /** Lets the pointer and the keys move the camera from this view. */
  steerFrom(view: HTMLElement): void {
    if (view === this.steering?.view) return;
    this.steering?.letGo();
    this.steering = { view, letGo: this.rig.attach(view, () => undefined) };
  }

  /** What is left at a place in a view, given from -1 to 1 across and up. */
  async deviationAt({ heatmap, closeUp }: Picture, x: number, y: number): Promise<number | undefined> {
    const ray = this.rayThrough(x, y);
    const [hit, closeHit] = [await castRay(heatmap, ...ray), closeUp && (await castRay(closeUp, ...ray))];
    if (!hit) return undefined;
    const isClose = closeUp && closeHit && closeHit.distance < 1.001 * hit.distance;
    return isClose ? valueAtHit(closeUp.deviations, closeHit) : valueAtHit(heatmap.deviations, hit);
  }

  /** What is in the middle of the view, if that is on the part, and how far the view reaches round it. */
  async inSight(heatmap: Heatmap): Promise<{ point: Vec3; normal: Vec3; reach: number } | undefined> {
    const { fov, aspect } = this.rig.camera;
    const [origin, direction] = this.rayThrough(0, 0);
    const hit = await castRay(heatmap, origin, direction);
    if (!hit) return undefined;
    const reach = hit.distance * Math.tan((fov * DEGREE) / 2) * length2(1, aspect);
    return { point: moved(origin, direction, hit.distance), normal: unit(hit.normal), reach };
  }

  dispose(): void {
    this.state = 'disposed';
    this.steering?.letGo();
    this.release(() => true);
    this.slice.geometry.dispose();
    for (const { material } of [this.whole, this.close, this.slice]) material.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  redraw(): void {
    if (this.state === 'disposed') return;
    for (const screen of this.pictures.keys()) screen.ariaBusy = 'true';
    if (this.state === 'idle') requestAnimationFrame(() => void this.draw());
    this.state = 'owing';
  }

  private async draw(): Promise<void> {
    if (this.state === 'disposed') return;
    this.state = 'drawing';
    const { renderer, rig, whole, close } = this;
    const shown = [...this.pictures];
    const [width, height] = (['clientWidth', 'clientHeight'] as const).map((side) =>
      Math.round(Math.min(2, devicePixelRatio) * (shown[0]?.[0][side] ?? 0)),
    );
    const frame = renderer.domElement;
    const context = renderer.getContext() as WebGL2RenderingContext;
    if (width * height > 0) {
      if (frame.width !== width * shown.length || frame.height !== height)
        renderer.setSize(width * shown.length, height, false);
      renderer.setScissorTest(true);
      for (const [index, [, { heatmap, closeUp }]] of shown.entries()) {
        whole.geometry = this.geometryFor(heatmap);
        close.geometry = this.geometryFor(closeUp ?? heatmap);
        close.visible = closeUp !== undefined;
        renderer.setViewport(index * width, 0, width, height);
        renderer.setScissor(index * width, 0, width, height);
        renderer.render(this.scene, rig.camera);
      }
      await whenDrawn(context);
      for (const [index, [screen]] of context.isContextLost() ? [] : shown.entries()) {
        Object.assign(screen, { width, height });
        screen.getContext('2d')!.drawImage(frame, index * width, 0, width, height, 0, 0, width, height);
      }
    }
    this.finish();
  }

  private finish(): void {
    const shown = [...this.pictures.values()];
    this.release((kept) => !shown.some(({ heatmap, closeUp }) => kept === heatmap || kept === closeUp));
    if (this.state === 'owing') requestAnimationFrame(() => void this.draw());
    if (this.state !== 'drawing') return;
    this.state = 'idle';
    for (const screen of this.pictures.keys()) screen.ariaBusy = 'false';
  }

  private geometryFor(heatmap: Heatmap): BufferGeometry {
    const known = this.geometries.get(heatmap);
    if (known) return known;
    const { gouge, left } = this.scale;
    const shares = heatmap.deviations.map((value) => (value < 0 ? value / gouge : shareOf(value, left)));
    const geometry = geometryOf(heatmap.positions)
      .setIndex(new BufferAttribute(heatmap.triangles, 1))
      .setAttribute('deviation', new BufferAttribute(shares, 1));
    this.geometries.set(heatmap, geometry);
    return geometry;
  }

  private release(isSpent: (heatmap: Heatmap) => boolean): void {
    for (const [heatmap, geometry] of this.geometries) {
      if (isSpent(heatmap) && this.geometries.delete(heatmap)) geometry.dispose();
    }
  }

  private rayThrough(x: number, y: number): [origin: Vec3, direction: Vec3] {
    const caster = new Raycaster();
    this.rig.camera.updateMatrixWorld();
    caster.setFromCamera(new Vector2(x, y), this.rig.camera);
    return [caster.ray.origin.toArray(), caster.ray.direction.toArray()];
  }
}

function geometryOf(positions: Float32Array): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return Object.assign(geometry, { boundingSphere: new Sphere(undefined, Infinity) });
}
