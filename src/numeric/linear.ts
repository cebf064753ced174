import type { Arithmetic } from './arithmetic.ts';

/** The x of `matrix`·x = `right`, by Gaussian elimination with partial pivoting. */
export function solveLinear<T>(math: Arithmetic<T>, matrix: readonly (readonly T[])[], right: readonly T[]): T[] {
  const { sub, mul, div, abs, less } = math;
  const size = right.length;
  const rows = matrix.map((row, index) => [...row, right[index]]);
  for (let column = 0; column < size; column++) {
    for (let row = column + 1; row < size; row++) {
      if (less(abs(rows[column][column]), abs(rows[row][column])))
        [rows[column], rows[row]] = [rows[row], rows[column]];
    }
    const pivot = rows[column];
    for (const row of rows.slice(column + 1)) {
      const share = div(row[column], pivot[column]);
      for (let index = column + 1; index <= size; index++) row[index] = sub(row[index], mul(share, pivot[index]));
    }
  }

  const solution = new Array<T>(size);
  for (let column = size - 1; column >= 0; column--) {
    solution[column] = div(rows[column][size], rows[column][column]);
    for (const row of rows.slice(0, column)) row[size] = sub(row[size], mul(row[column], solution[column]));
  }
  return solution;
}
