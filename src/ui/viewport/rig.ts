import { DirectionalLight, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { clamp, DEGREE } from '../../base/maths.ts';
import { type Box, sizeOf, type Vec3 } from '../../geometry/box.ts';
import type { Aim } from '../state/view.ts';
import { CORNER_VIEW } from './standard-views.ts';

const FIELD_OF_VIEW = 28;
const FLIGHT_MS = 450;
/** The share of the viewport that a fitted box may take, which leaves room for the controls over it. */
const FILL = 0.9;
const KEY_TURN = 10 * DEGREE;
const KEY_ZOOM = 1.25;
/** A look from the side is from this much above level. */
const SIDE_SLOPE = 0.36;
const UP = new Vector3(0, 0, 1);

/** The camera and its movements. It outlives any one canvas, so a lost context does not lose the view. */
export class Rig {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private box?: Box;
  /** What a fit frames in place of the box. */
  private subject?: Box;
  private held?: { readonly framing: string; readonly shift: Vec3 };
  private readonly watchers = new Set<() => void>();
  private lastAim?: Aim;
  private flight = 0;
  /** Until the user moves the camera, it keeps the job in frame as the viewport changes shape. */
  private isFitted = true;

  constructor() {
    this.camera.up.copy(UP);
    this.camera.position.set(...CORNER_VIEW);
    // A raking light from the upper left, as a carver would set a lamp. It moves with the eye.
    const lamp = new DirectionalLight('#fff8f0', 2.9);
    lamp.position.set(-0.8, 0.62, 0.3);
    this.camera.add(lamp, lamp.target);
    this.controls = new OrbitControls(this.camera);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('start', () => cancelAnimationFrame(this.flight));
    this.controls.addEventListener('change', () => {
      this.isFitted = false;
      this.clip();
    });
  }

  attach(element: HTMLElement, onChange: () => void): () => void {
    const onKey = (event: KeyboardEvent) => this.onKey(event);
    this.controls.connect(element);
    this.controls.addEventListener('change', onChange);
    element.addEventListener('keydown', onKey);
    return () => {
      this.controls.disconnect();
      this.controls.removeEventListener('change', onChange);
      element.removeEventListener('keydown', onKey);
    };
  }

  /**
   * Keeps a model still on the screen while its surface is edited, although its box changes and the work
   * origin moves with that. Call it before `frame`. `shift` takes the model to work coordinates.
   */
  hold(framing: string, shift: Vec3, box: Box): void {
    const { held } = this;
    this.held = { framing, shift };
    if (held?.framing !== framing || JSON.stringify([box, shift]) === JSON.stringify([this.box, held.shift]))
      return;
    this.box = box;
    const target = this.controls.target
      .clone()
      .add(new Vector3(...shift))
      .sub(new Vector3(...held.shift));
    this.fly(target, this.offset(), 0, false);
  }

  /** Frames the box if it is a new one, or if the view was still as it was last fitted. */
  frame(box: Box, aspect: number): void {
    const isNew = JSON.stringify(box) !== JSON.stringify(this.box);
    this.box = box;
    this.camera.aspect = aspect;
    this.clip();
    if (isNew || this.isFitted) this.fit(undefined, 0);
  }

  /** Calls back whenever the camera moves or changes shape. Returns what stops that. */
  readonly watch = (watcher: () => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  /** Makes later fits frame this, until it is taken away. The camera stays where it is. */
  attend(subject?: Box): void {
    this.subject = subject;
  }

  /** Fits the view from where it is, gently. */
  refit(): void {
    this.fit(undefined, FLIGHT_MS);
  }

  /** Fits the view from a direction, at once. */
  face(from: Vec3): void {
    this.fit(from, 0);
  }

  take(aim?: Aim): void {
    if (!aim || aim === this.lastAim || !this.box) return;
    this.lastAim = aim;
    if (aim.kind === 'fit') return this.fit(aim.from, FLIGHT_MS);
    const point = new Vector3(...aim.at);
    const offset = this.offset();
    if (aim.across) {
      const side = UP.clone().cross(new Vector3(...aim.across));
      if (side.length() < 1e-3) side.copy(offset).setZ(0);
      side.setLength(side.dot(offset) < 0 ? -1 : 1);
      if (side.length() > 0) offset.copy(side).setZ(SIDE_SLOPE);
    }
    const room = (aim.radius ?? 0) / Math.tan((FIELD_OF_VIEW / 2) * DEGREE);
    if (aim.kind === 'visit') offset.setLength(Math.max(0.7 * Math.hypot(...sizeOf(this.box)), 60, room));
    else if (this.sees(point)) return;
    this.fly(point, offset, FLIGHT_MS, false);
  }

  private sees(point: Vector3): boolean {
    return point
      .clone()
      .project(this.camera)
      .toArray()
      .every((value) => Math.abs(value) < 1);
  }

  private offset(): Vector3 {
    return this.camera.position.clone().sub(this.controls.target);
  }

  private clip(): void {
    const distance = this.offset().length();
    this.camera.near = distance / 50;
    this.camera.far = 4 * distance + 4 * (this.box ? Math.hypot(...sizeOf(this.box)) : 0);
    this.camera.updateProjectionMatrix();
    for (const watcher of this.watchers) watcher();
  }

  private fit(from: Vec3 | undefined, duration: number): void {
    const framed = this.subject ?? this.box;
    if (!framed) return;
    const { min, max } = framed;
    const back = from ? new Vector3(...from) : this.offset();
    // From straight above, a slight lean decides which way is up.
    if (back.x === 0 && back.y === 0) back.y = -1e-4;
    back.normalize();
    const right = UP.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const centre = new Vector3(...min).lerp(new Vector3(...max), 0.5);
    const slope = FILL * Math.tan((FIELD_OF_VIEW / 2) * DEGREE);
    const distances = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      const corner = new Vector3(...[0, 1, 2].map((axis) => (bits & (1 << axis) ? max : min)[axis])).sub(
        centre,
      );
      const reach = Math.max(Math.abs(corner.dot(right)) / this.camera.aspect, Math.abs(corner.dot(up)));
      return corner.dot(back) + reach / slope;
    });
    this.fly(centre, back.multiplyScalar(Math.max(...distances)), duration, true);
  }

  private fly(target: Vector3, offset: Vector3, duration: number, isFitted: boolean): void {
    cancelAnimationFrame(this.flight);
    const fromTarget = this.controls.target.clone();
    const fromOffset = this.offset();
    const turn = new Quaternion().setFromUnitVectors(
      fromOffset.clone().normalize(),
      offset.clone().normalize(),
    );
    const isInstant = duration === 0 || matchMedia('(prefers-reduced-motion: reduce)').matches;
    const start = performance.now();
    const advance = () => {
      const time = isInstant ? 1 : clamp((performance.now() - start) / duration, 0, 1);
      const share = time * time * (3 - 2 * time);
      const length = fromOffset.length() + share * (offset.length() - fromOffset.length());
      const now = fromOffset.clone().applyQuaternion(new Quaternion().slerp(turn, share)).setLength(length);
      this.controls.target.lerpVectors(fromTarget, target, share);
      this.camera.position.copy(this.controls.target).add(now);
      this.controls.update();
      this.isFitted = isFitted && time === 1;
      if (time < 1) this.flight = requestAnimationFrame(advance);
    };
    advance();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { controls } = this;
    const zoom = (factor: number) =>
      this.fly(controls.target.clone(), this.offset().multiplyScalar(factor), 0, false);
    const actions: Record<string, () => void> = {
      ArrowLeft: () => controls.rotateLeft(-KEY_TURN),
      ArrowRight: () => controls.rotateLeft(KEY_TURN),
      ArrowUp: () => controls.rotateUp(-KEY_TURN),
      ArrowDown: () => controls.rotateUp(KEY_TURN),
      '+': () => zoom(1 / KEY_ZOOM),
      '=': () => zoom(1 / KEY_ZOOM),
      '-': () => zoom(KEY_ZOOM),
      f: () => this.take({ kind: 'fit' }),
    };
    if (!(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  }
}

export const rig = new Rig();
