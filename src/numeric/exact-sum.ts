/** a + b + c with one rounding, or as good as: each addition's error is recovered and added back (Knuth's two-sum). */
export function exactSum(a: number, b: number, c: number): number {
  const partial = a + b;
  const total = partial + c;
  return total + (additionError(a, b, partial) + additionError(partial, c, total));
}

function additionError(a: number, b: number, sum: number): number {
  const shareOfB = sum - a;
  return a - (sum - shareOfB) + (b - shareOfB);
}
