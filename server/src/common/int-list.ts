/** A growing list of 32-bit integers, at a quarter of the memory of an array of objects. */
export class IntList {
  /** Only the first `length` entries mean anything, and growth replaces the array. */
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
