import { charactersOf, isPlainText, openingText } from './encoding.ts';

/** A kind of file that no importer reads, known well enough to say what to do with it. */
export interface OtherFormat {
  /** Completes "NAME is …". */
  readonly description: string;
  readonly remedy: string;
  readonly signature: RegExp;
}

export const EXPORT_AS_MODEL = 'Open it in the program that made it and export as STL or STEP.';

const format = (description: string, signature: RegExp, remedy = EXPORT_AS_MODEL): OtherFormat => ({
  description,
  signature,
  remedy,
});

const UNPACK =
  'If it holds a model, unpack it first; otherwise open it in the program that made it and export as STL or STEP.';
const MAKE_A_MODEL = 'Make a 3D model from it in a CAD program and export as STL or STEP.';

/* eslint-disable no-control-regex */
/** Matched against the first bytes. The first match wins. */
const BY_BYTES = [
  format('a zip archive that is not 3MF, or is a damaged one', /^PK(\x03\x04|\x05\x06)/, UNPACK),
  format(
    'a compressed archive',
    /^(\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd)/,
    UNPACK,
  ),
  format('a PLY file', /^ply\s+(format|comment)/i),
  format('a glTF file', /^glTF[\x01\x02]\x00/),
  format('an FBX file', /^(Kaydara FBX|; FBX)/),
  format('a Blender file', /^BLENDER[-_][vV]\d/),
  format('a CAD or office document', /^\xd0\xcf\x11\xe0/),
  format('a DWG drawing', /^AC10\d\d\x00/),
  format('a PDF document', /^%PDF-/, MAKE_A_MODEL),
  format(
    'a picture',
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF.{4}WEBP|BM.{4}\x00{4}.{2}\x00\x00|.{4}ftyp(hei|avif))/s,
    'Turn it into a relief in a modelling program and export as STL.',
  ),
];
/* eslint-enable no-control-regex */

/** Matched against the start of a text file, in any encoding. */
const BY_TEXT = [
  format(
    'a Git LFS pointer, which stands in for the real file',
    /^version https:\/\/git-lfs/,
    'Fetch the model with "git lfs pull", or download it from the repository’s page.',
  ),
  format(
    'a web page (HTML)',
    /<(!doctype html|html[\s>]|head>|body[\s>])/i,
    'The page was probably saved instead of the model: download the model itself.',
  ),
  format('an SVG drawing', /<svg[\s>]/i, MAKE_A_MODEL),
  format('an AMF file', /<amf[\s>]/i),
  format('a COLLADA file', /<collada[\s>]/i),
  format('an XML document', /^\s*<\?xml/i),
  format('a VRML file', /^#VRML/),
  format('an OFF file', /^C?N?OFF\s/),
  format('a DXF drawing', /^\s*0\s+SECTION\s+2\s/m),
  format('a glTF file', /^\s*\{.*"(asset|accessors)"\s*:/s),
  format(
    'a JSON document',
    /^\s*\{\s*"/,
    'Choose the model itself, and export as STL or STEP if it is in another format.',
  ),
  format(
    'G-code, which is a program for a machine',
    /^[ \t]*(N\d+[ \t]*)?[GM]\d{1,3}(\.\d)?(?=[\sA-Z;(])/im,
    'Choose the model it was made from, and export as STL or STEP if it is in another format.',
  ),
];

export function otherFormatOf(bytes: Uint8Array): OtherFormat | undefined {
  const start = charactersOf(bytes.subarray(0, 4096));
  const text = openingText(bytes);
  return (
    BY_BYTES.find(({ signature }) => signature.test(start)) ??
    (isPlainText(text) ? BY_TEXT.find(({ signature }) => signature.test(text)) : undefined)
  );
}
