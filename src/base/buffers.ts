type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array | Int8Array;

interface NumberArrayType<T extends NumberArray> {
  new (length: number): T;
  new (buffer: ArrayBufferLike): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A zeroed array that workers read without a copy, where the platform has shared memory. */
export function sharedArray<T extends NumberArray>(type: NumberArrayType<T>, length: number): T {
  return typeof SharedArrayBuffer === 'undefined'
    ? new type(length)
    : new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}

export function sharedCopy<T extends NumberArray>(type: NumberArrayType<T>, values: ArrayLike<number>): T {
  const copy = sharedArray(type, values.length);
  copy.set(values);
  return copy;
}

/** A typed array that grows. Read `values` only up to `length`. */
export class NumberList<T extends NumberArray> {
  values: T;
  length = 0;
  private readonly type: NumberArrayType<T>;

  constructor(type: NumberArrayType<T>, capacity = 256) {
    this.type = type;
    this.values = new type(Math.max(capacity, 4));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  push3(x: number, y: number, z: number): void {
    if (this.length + 3 > this.values.length) this.grow();
    this.values[this.length++] = x;
    this.values[this.length++] = y;
    this.values[this.length++] = z;
  }

  toArray(): T {
    return this.values.slice(0, this.length) as T;
  }

  toShared(): T {
    return sharedCopy(this.type, this.values.subarray(0, this.length));
  }

  private grow(): void {
    const larger = new this.type(this.values.length * 2);
    larger.set(this.values);
    this.values = larger;
  }
}
