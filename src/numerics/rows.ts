/** A block of numbers as rows of `width`, each a view of it. */
export function rowsOf(block: Float64Array, width: number): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let start = 0; start < block.length; start += width) rows.push(block.subarray(start, start + width));
  return rows;
}

/** Rows of zeros in one block, which costs far less to make and to free than an array for each. */
export function zeroRows(count: number, width: number): Float64Array[] {
  return rowsOf(new Float64Array(count * width), width);
}
