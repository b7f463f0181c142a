namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>The joint posterior of the wall and of U = βν² + loss at the last reading, as cells with their masses.</summary>
internal sealed class PosteriorCells(int capacity)
{
    private const double NegligibleMass = 1e-15;

    private readonly double[] columns = GC.AllocateUninitializedArray<double>(4 * capacity);

    public int Count { get; private set; }

    public ReadOnlySpan<double> Mass => columns.AsSpan(0, Count);

    public ReadOnlySpan<double> WallMm => columns.AsSpan(capacity, Count);

    public ReadOnlySpan<double> U => columns.AsSpan(2 * capacity, Count);

    /// <summary>The range of walls that each cell stands for.</summary>
    public ReadOnlySpan<double> WidthMm => columns.AsSpan(3 * capacity, Count);

    /// <summary>The cells with at least this mass, scaled to sum to 1 again.</summary>
    public PosteriorCells HeavierThan(double least)
    {
        ReadOnlySpan<double> mass = Mass,
            wall = WallMm,
            u = U,
            width = WidthMm;
        var count = 0;
        var total = 0.0;
        foreach (var cell in mass)
        {
            (count, total) = cell >= least ? (count + 1, total + cell) : (count, total);
        }

        var kept = new PosteriorCells(count);
        for (var i = 0; i < mass.Length; i++)
        {
            kept.Add(mass[i] >= least ? mass[i] / total : 0, wall[i], u[i], width[i]);
        }

        return kept;
    }

    public void Add(double mass, double wallMm, double u, double widthMm)
    {
        if (mass > NegligibleMass)
        {
            columns[Count] = mass;
            columns[capacity + Count] = wallMm;
            columns[2 * capacity + Count] = u;
            columns[3 * capacity + Count++] = widthMm;
        }
    }
}
