/** Linear algebra on matrices of any shape. */
import { range } from '../arithmetic.ts';
import { FIT, fitted, type Numeric, numeric } from './values.ts';

/** A vector is a row on the left and a column on the right. Each product and sum is rounded, as on a GPU. */
export function matrixProduct(left: Numeric, right: Numeric): Numeric {
  const fit = FIT[left.scalar];
  const inner = right.data.length / right.columns;
  const rows = left.data.length / inner;
  const data: number[] = [];
  for (let column = 0; column < right.columns; column++) {
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let at = 0; at < inner; at++)
        sum = fit(sum + fit(left.data[at * rows + row] * right.data[column * inner + at]));
      data.push(sum);
    }
  }
  return numeric(left.scalar, data, left.columns > 1 ? right.columns : 1);
}

export function transpose({ scalar, data, columns }: Numeric): Numeric {
  const rows = data.length / columns;
  return numeric(
    scalar,
    data.map((_, at) => data[(at % columns) * rows + Math.floor(at / columns)]),
    rows,
  );
}

export function determinant({ scalar, data, columns }: Numeric): Numeric {
  return fitted(scalar, [expand(range(columns).map((column) => data.slice(column * columns, (column + 1) * columns)))]);
}

/** Laplace's expansion along the first column. */
function expand([first, ...others]: number[][]): number {
  if (others.length === 0) return first[0];
  const minor = (row: number): number => expand(others.map((column) => column.toSpliced(row, 1)));
  return first.reduce((sum, value, row) => sum + (row % 2 ? -value : value) * minor(row), 0);
}
