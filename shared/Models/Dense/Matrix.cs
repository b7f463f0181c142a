using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace RbiPlatform.Models.Dense;

/// <summary>A row-major matrix of doubles. A <see cref="Block"/> shares its parent's storage.</summary>
internal readonly struct Matrix
{
    private readonly double[] cells;
    private readonly int offset;

    public Matrix(int rows, int columns)
        : this(new double[checked(rows * columns)], 0, rows, columns, columns) { }

    private Matrix(double[] cells, int offset, int rows, int columns, int stride)
    {
        this.cells = cells;
        this.offset = offset;
        Rows = rows;
        Columns = columns;
        Stride = stride;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance in storage from one row to the next.</summary>
    public int Stride { get; }

    public Span<double> this[int row] => cells.AsSpan(offset + (row * Stride), Columns);

    public ref double this[int row, int column] => ref cells[offset + (row * Stride) + column];

    /// <summary>A matrix with arbitrary contents, for a caller that writes every cell it will read.</summary>
    public static Matrix Uninitialised(int rows, int columns) =>
        new Matrix(GC.AllocateUninitializedArray<double>(checked(rows * columns)), 0, rows, columns, columns);

    public Matrix Block(int row, int column, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(row + rows, Rows, nameof(rows));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(column + columns, Columns, nameof(columns));
        return new Matrix(
            cells,
            columns == 0 ? 0 : offset + (row * Stride) + column,
            rows,
            columns,
            columns == 0 ? 0 : Stride
        );
    }

    public Matrix Copy()
    {
        var copy = Uninitialised(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(Matrix other)
    {
        for (var row = 0; row < Rows; row++)
        {
            this[row].CopyTo(other[row]);
        }
    }

    /// <summary>A copy of the cells where the given rows and columns cross.</summary>
    public Matrix Pick(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        var picked = Uninitialised(rows.Length, columns.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            Span<double> from = this[rows[i]],
                to = picked[i];
            for (var j = 0; j < to.Length; j++)
            {
                to[j] = from[columns[j]];
            }
        }

        return picked;
    }

    /// <summary>A copy in which the given rows have become the columns.</summary>
    public Matrix TransposeOf(ReadOnlySpan<int> rows)
    {
        var turned = Uninitialised(Columns, rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            var from = this[rows[i]];
            for (var j = 0; j < from.Length; j++)
            {
                turned[j, i] = from[j];
            }
        }

        return turned;
    }

    /// <summary>Copies the lower triangle over the upper one, in strips that stay in the cache.</summary>
    public void MirrorLower()
    {
        var matrix = this;
        Cores.For((Rows + Tile.Width - 1) / Tile.Width, 8.0 * Rows * Rows, strip =>
            matrix.MirrorStrip(strip * Tile.Width)
        );
    }

    public double RowDot(int row, ReadOnlySpan<double> other) =>
        Columns == 0 ? 0 : TensorPrimitives.Dot(this[row], other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MirrorStrip(int left)
    {
        for (var row = left + 1; row < Rows; row++)
        {
            var from = this[row][..Math.Min(left + Tile.Width, row)];
            for (var column = left; column < from.Length; column++)
            {
                this[column, row] = from[column];
            }
        }
    }
}
