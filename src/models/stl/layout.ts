// A binary STL is 80 bytes of free text, a 32-bit count, then one record for each triangle: a normal
// and three corners as little-endian 32-bit floats, and two spare bytes.
export const COUNT_OFFSET = 80;
export const HEADER_BYTES = 84;
export const RECORD_BYTES = 50;
/** A normal or a corner. */
export const VECTOR_BYTES = 12;

export const recordOffset = (triangle: number): number => HEADER_BYTES + RECORD_BYTES * triangle;
