import { Color, DoubleSide, MeshLambertMaterial, MeshPhongMaterial } from 'three';
import { GOUGE_COLOURS, type HeatScale, HOLLOW_COLOURS, LEFT_COLOURS, TIGHT_COLOUR } from './heat-scale.ts';

/** Pushes a surface back a little, so that paths and outlines that lie on it are drawn. */
export const BEHIND_LINES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };

export const WOOD = '#dfb683';

const glslColour = (colour: string) => `vec3(${new Color(colour).toArray().map((part) => part.toFixed(4))})`;

/** Solid wood, with its grain along X, so that a cut shows the rings that it passes through. */
export function woodMaterial(): MeshPhongMaterial {
  const material = new MeshPhongMaterial({ shininess: 18, specular: '#2a2118', ...BEHIND_LINES });
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = `varying vec3 place;\n${shader.vertexShader}`.replace(
      '#include <begin_vertex>',
      '$&\nplace = position;',
    );
    shader.fragmentShader = `varying vec3 place;\n${shader.fragmentShader}`.replace(
      '#include <color_fragment>',
      `vec2 fromPith = place.yz + vec2(55.0 + 2.2 * sin(place.x * 0.035), 90.0 + 0.06 * place.x);
      float ring = 0.42 * length(fromPith);
      ring += 0.55 * sin(0.9 * ring) + 0.06 * sin(0.21 * place.x + 2.3 * ring);
      float phase = fract(ring);
      float late = smoothstep(0.3, 0.85, phase) * smoothstep(1.0, 0.85, phase);
      late = mix(late, 0.35, min(1.0, 3.0 * fwidth(ring)));
      diffuseColor.rgb = mix(${glslColour(WOOD)}, ${glslColour('#c9975f')}, 0.75 * late);`,
    );
  };
  return material;
}

const ramp = (colours: readonly string[], share: string) =>
  colours
    .map(glslColour)
    .reduce(
      (below, colour, stop) =>
        `mix(${below}, ${colour}, clamp(${share} * ${colours.length - 1}.0 - ${stop - 1}.0, 0.0, 1.0))`,
    );

/** Colours each fragment by its own value. Blending the corners' colours would give hues that are not on the legend. */
function scaleMaterial(uniforms: Record<string, number>, colour: string): MeshLambertMaterial {
  const material = new MeshLambertMaterial({ flatShading: true, side: DoubleSide, ...BEHIND_LINES });
  material.customProgramCacheKey = () => colour;
  material.onBeforeCompile = (shader) => {
    for (const [name, value] of Object.entries(uniforms)) shader.uniforms[name] = { value };
    shader.vertexShader =
      `attribute float deviation;\ncentroid varying float value;\n${shader.vertexShader}`.replace(
        '#include <begin_vertex>',
        '$&\nvalue = deviation;',
      );
    shader.fragmentShader =
      `uniform float ${Object.keys(uniforms).join()};\ncentroid varying float value;\n${shader.fragmentShader}`
        .replace('#include <color_fragment>', `diffuseColor.rgb = ${colour};`)
        // Light shows the form but changes no hue, so that the colours stay those of the legend.
        .replace(
          '#include <opaque_fragment>',
          'outgoingLight = diffuseColor.rgb * mix(1.0, outgoingLight.g / diffuseColor.g, 0.7);\n$&',
        );
  };
  return material;
}

export const heatMaterial = ({ gouge, left }: HeatScale): MeshLambertMaterial =>
  scaleMaterial(
    { gouge, left },
    `value < 0.0 ? ${ramp(GOUGE_COLOURS, '-value / gouge')} : ${ramp(LEFT_COLOURS, 'value / left')}`,
  );

/** For curvatures. A fillet drawn to the cutter's own radius fits, whatever the rounding. */
export const curvatureMaterial = (radius: number): MeshLambertMaterial =>
  scaleMaterial(
    { radius },
    `value * radius > 1.005 ? ${glslColour(TIGHT_COLOUR)} : ${ramp(HOLLOW_COLOURS, 'value * radius')}`,
  );

/** For whole numbers, each of which has a colour. */
export const classMaterial = (colours: readonly string[]): MeshLambertMaterial =>
  scaleMaterial({ last: colours.length - 1 }, ramp(colours, 'value / last'));
