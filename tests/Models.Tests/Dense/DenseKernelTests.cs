using RbiPlatform.Models.Dense;
using Reference = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace RbiPlatform.Models.Tests.Dense;

public class DenseKernelTests
{
    [Fact]
    public void The_product_agrees_with_MathNet_for_every_shape_of_edge() => Assert.All(Enumerable.Range(0, 30), seed =>
        {
            var rows = 1 + (seed * 7 % 41);
            var columns = 1 + (seed * 19 % 131);
            var depth = seed * 83 % 431;
            Reference a = Random(rows, depth, seed),
                b = Random(columns, depth, seed + 1),
                c = Random(rows, columns, seed + 2);
            var actual = Ours(c);
            Product.Add(actual, -2, Ours(a), Ours(b));
            AssertClose(depth == 0 ? c : c - (2 * a.TransposeAndMultiply(b)), actual);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(31)]
    [InlineData(33)]
    [InlineData(100)]
    [InlineData(290)]
    public void The_factor_the_solve_and_the_inverse_agree_with_MathNet(int size)
    {
        var root = Random(size, size, size);
        var covariance = (root.TransposeAndMultiply(root) / size) + Reference.Build.DenseIdentity(size);
        var lower = covariance.Cholesky().Factor;
        var rows = Random(70, size, 7);
        var inverse = lower.Inverse();

        var factor = Cholesky.Of(Ours(covariance));
        var whitened = Ours(rows);
        var one = rows.Row(0).ToArray();
        factor.Whiten(whitened);
        factor.Whiten(one);

        AssertClose(lower, factor.Lower, lowerOnly: true);
        AssertClose(rows.TransposeAndMultiply(inverse), whitened);
        Assert.Equal(inverse * rows.Row(0), one, (x, y) => Math.Abs(x - y) < 1e-11);
        AssertClose(inverse.Transpose(), factor.InverseRoot());
    }

    [Fact]
    public void The_portable_tile_gives_the_same_product_as_the_wide_one()
    {
        Reference a = Random(Tile.Height, 77, 1),
            b = Random(Tile.Width, 77, 2);
        double[] panel = new double[77 * Tile.Width],
            wide = new double[Tile.Height * Tile.Width],
            portable = new double[wide.Length];
        Panel.Pack(Ours(b), panel);

        Tile.Wide(Ours(a), panel, wide);
        Tile.Portable(Ours(a), panel, portable);

        var expected = a.TransposeAndMultiply(b).ToRowMajorArray();
        Assert.Equal(expected, portable, (x, y) => Math.Abs(x - y) < 1e-12);
        Assert.Equal(expected, wide, (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Fact]
    public void A_matrix_that_is_not_a_covariance_is_refused() =>
        Assert.Throws<ModelRefusedException>(() =>
            Cholesky.Of(
                Ours(
                    Reference.Build.DenseOfArray(
                        new double[,]
                        {
                            { 1, 2 },
                            { 2, 1 },
                        }
                    )
                )
            )
        );

    private static Reference Random(int rows, int columns, int seed) => Reference.Build.Random(rows, columns, seed);

    private static Matrix Ours(Reference source)
    {
        var matrix = new Matrix(source.RowCount, source.ColumnCount);
        foreach (var (row, column, value) in source.EnumerateIndexed())
        {
            matrix[row, column] = value;
        }

        return matrix;
    }

    private static void AssertClose(Reference expected, Matrix actual, bool lowerOnly = false) =>
        Assert.DoesNotContain(expected.EnumerateIndexed(), cell =>
            (!lowerOnly || cell.Item2 <= cell.Item1) && !(Math.Abs(cell.Item3 - actual[cell.Item1, cell.Item2]) < 1e-11)
        );
}
