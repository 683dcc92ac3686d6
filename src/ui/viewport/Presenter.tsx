import { useFrame } from '@react-three/fiber';
import { type RefObject, useRef } from 'react';
import { type DesignPreview, isPreviewDue, usePreview } from '../design/preview.ts';
import { isDesigning } from '../design/state.ts';
import { jobs } from '../state/app.ts';

const POLL_MS = 3;
/** A frame that takes longer than this is probably drawn by the processor, which the engine needs too. */
const SLOW_FRAME_MS = 150;
const REST_MS = 400;
/** Where a frame takes longer than this, a design is drawn smaller while it changes, and sharp after a pause. */
const QUICK_FRAME_MS = 50;
const ROUGH_SCALE = 0.5;
const SHARPEN_MS = 500;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export async function whenDrawn(context: WebGL2RenderingContext): Promise<void> {
  const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  context.flush();
  while (context.getSyncParameter(fence, context.SYNC_STATUS) === context.UNSIGNALED) await pause(POLL_MS);
  context.deleteSync(fence);
}

/**
 * Draws on a hidden canvas, one frame at a time, and copies each to `screen` once it is finished. A WebGL
 * canvas on show makes the whole page wait for its frame, which takes seconds without a graphics card.
 */
export function Presenter({ screen }: { screen: RefObject<HTMLCanvasElement | null> }) {
  const isDrawing = useRef(false);
  const isOwed = useRef(false);
  const last = useRef<{ preview?: DesignPreview; fullMs: number; sharpening?: number }>({ fullMs: 0 });

  useFrame(async ({ gl, scene, camera, size, invalidate }) => {
    isOwed.current = isDrawing.current;
    if (isDrawing.current) return;
    const preview = isDesigning() ? usePreview.getState().preview : undefined;
    const isEdit = Boolean(preview && last.current.preview && preview !== last.current.preview);
    const isSlow = last.current.fullMs > QUICK_FRAME_MS;
    // Another frame of the old design would hold up the new one, which asks for its own.
    if (preview && preview === last.current.preview && isSlow && isPreviewDue()) return;
    last.current.preview = preview;
    clearTimeout(last.current.sharpening);
    const isRough = isEdit && isSlow;
    const scale = isRough ? ROUGH_SCALE : 1;

    const context = gl.getContext() as WebGL2RenderingContext;
    const { width, height } = gl.domElement;
    const start = performance.now();
    gl.setViewport(0, 0, scale * size.width, scale * size.height);
    gl.render(scene, camera);
    isDrawing.current = true;
    screen.current?.setAttribute('aria-busy', 'true');
    await whenDrawn(context);

    // Resizing wipes a canvas, and asks for another frame.
    const isIntact =
      gl.domElement.width === width && gl.domElement.height === height && !context.isContextLost();
    if (screen.current && isIntact && width * height > 0) show(gl.domElement, screen.current, scale);
    const took = performance.now() - start;
    if (isRough) last.current.sharpening = window.setTimeout(() => invalidate(), SHARPEN_MS);
    else last.current.fullMs = took;
    if (took > SLOW_FRAME_MS && jobs.store.getState().progress && !isDesigning()) await pause(REST_MS);
    isDrawing.current = false;
    screen.current?.setAttribute('aria-busy', String(isOwed.current || isRough));
    if (isOwed.current) invalidate();
  }, 1);

  return null;
}

/** A frame drawn at a smaller scale lies in the bottom left corner of its canvas. */
function show(frame: HTMLCanvasElement, screen: HTMLCanvasElement, scale: number): void {
  const { width, height } = frame;
  if (screen.width !== width || screen.height !== height) Object.assign(screen, { width, height });
  const context = screen.getContext('2d')!;
  const [across, up] = [Math.round(scale * width), Math.round(scale * height)];
  context.globalCompositeOperation = 'copy';
  context.drawImage(frame, 0, height - up, across, up, 0, 0, width, height);
}
