using System.Runtime.CompilerServices;
using RbiPlatform.Models.Correlated.Kernels;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated;

/// <summary>The walls and rates of all locations at one time, which is all that earlier readings say about later ones.</summary>
/// <param name="Mean">Every wall, then every rate.</param>
internal sealed record Checkpoint(double Time, double[] Mean, Matrix Covariance);

/// <summary>Means and covariances before a batch of readings: from installation, or onward from a checkpoint.</summary>
/// <param name="ByDate">
/// Whether neighbours share the drift of the same date, as a filter needs, or of the same age. It matters only when installation dates differ.
/// </param>
internal sealed record WallPrior(WallModel Model, bool ByDate = false, Checkpoint? From = null)
{
    private const int RowsAtOnce = 48;

    private double Since => From?.Time ?? double.NegativeInfinity;

    public double Mean(Probe probe)
    {
        var location = Model.Locations[probe.Location];
        var moment = Moment.Of(location, probe);
        var level = 0.0;
        if (From is not null && moment.IsWallOf(Since))
        {
            level = From.Mean[probe.Location];
        }
        else if (!moment.IsRate)
        {
            level = location.LifeAt(probe).WallMm;
        }

        var rate = From?.Mean[Model.Locations.Count + probe.Location] ?? location.RateMmPerYear;
        var mean = level + (moment.Exposure(Since) * rate);
        foreach (var change in Model.Parameters.Interventions)
        {
            mean += Strikes(change, moment) ? change.RateChangeMmPerYear * moment.Exposure(change.Time) : 0;
        }

        for (var life = 1; life < location.Lives.Count; life++)
        {
            var later = location.Lives[life];
            mean += later.Start > Since ? later.RateChangeMmPerYear * moment.Exposure(later.Start) : 0;
        }

        return mean;
    }

    public double Covariance(Probe p, Probe q)
    {
        var a = MomentOf(p);
        var b = MomentOf(q);
        var count = Model.Locations.Count;
        var total =
            (Model.Kernel[p.Location, q.Location] * Temporal(a, b))
            + (p.Location == q.Location ? Own(p.Location, a, b) : 0);
        double Carried(int row) =>
            (Kept(b) * From!.Covariance[row, q.Location])
            + (b.Exposure(Since) * From.Covariance[row, count + q.Location]);
        return From is null
            ? total
            : total + (Kept(a) * Carried(p.Location)) + (a.Exposure(Since) * Carried(count + p.Location));
    }

    public double Temporal(Probe p, Probe q) => Temporal(MomentOf(p), MomentOf(q));

    /// <summary>Whether the location has later lives, or a variance that no neighbour shares.</summary>
    public bool HasOwn(int location) =>
        Model.Locations[location].Lives is not [{ OwnLevelVariance: 0, OwnRateVariance: 0 }];

    /// <summary><see cref="Covariance(Probe, Probe)"/> for every pair, or only for those on and below the diagonal.</summary>
    /// <param name="spare">A matrix of the right shape to overwrite.</param>
    public Matrix Covariance(Probe[] rows, Probe[] columns, bool lowerOnly = false, Matrix? spare = null)
    {
        var result = spare ?? Matrix.Uninitialised(rows.Length, columns.Length);
        var moments = Levels.Of(columns.Length, index => MomentOf(columns[index]));
        int[] places = [.. columns.Select(probe => probe.Location)];
        double[] kept = [.. moments.Values.Select(Kept)],
            exposed = [.. moments.Values.Select(moment => moment.Exposure(Since))];
        var withOwn = Enumerable
            .Range(0, columns.Length)
            .Where(index => HasOwn(places[index]))
            .ToLookup(index => places[index]);
        Cores.For((rows.Length + RowsAtOnce - 1) / RowsAtOnce, 16.0 * rows.Length * columns.Length, piece =>
        {
            var spatial = new double[Model.Locations.Count];
            var temporal = new double[kept.Length];
            var carried = new double[From?.Mean.Length ?? 0];
            Moment? previous = null;
            for (var row = piece * RowsAtOnce; row < Math.Min(rows.Length, (piece + 1) * RowsAtOnce); row++)
            {
                var place = rows[row].Location;
                var moment = MomentOf(rows[row]);
                for (var level = 0; level < temporal.Length && moment != previous; level++)
                {
                    temporal[level] = Temporal(moment, moments.Values[level]);
                }

                previous = moment;
                var cells = lowerOnly ? result[row][..(row + 1)] : result[row];
                Model.Kernel.Row(place, spatial);
                Separable(cells, spatial, places, temporal, moments.Index);
                if (From is not null)
                {
                    Array.Clear(carried);
                    Vectors.AddScaled(carried, Kept(moment), From.Covariance[place]);
                    Vectors.AddScaled(carried, moment.Exposure(Since), From.Covariance[Model.Locations.Count + place]);
                    AddCarried(cells, carried, places, kept, exposed, moments.Index);
                }

                foreach (var column in withOwn[place])
                {
                    result[row, column] += Own(place, moment, moments.Values[moments.Index[column]]);
                }
            }
        });
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Separable(
        Span<double> cells,
        ReadOnlySpan<double> spatial,
        int[] places,
        double[] temporal,
        int[] levels
    )
    {
        for (var j = 0; j < cells.Length; j++)
        {
            cells[j] = spatial[places[j]] * temporal[levels[j]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCarried(
        Span<double> cells,
        double[] carried,
        int[] places,
        double[] kept,
        double[] exposed,
        int[] levels
    )
    {
        for (var j = 0; j < cells.Length; j++)
        {
            cells[j] +=
                (kept[levels[j]] * carried[places[j]])
                + (exposed[levels[j]] * carried[(carried.Length / 2) + places[j]]);
        }
    }

    private Moment MomentOf(Probe probe) => Moment.Of(Model.Locations[probe.Location], probe);

    private double Kept(Moment moment) => moment.IsWallOf(Since) ? 1 : 0;

    private bool Strikes(in Intervention change, in Moment moment) =>
        change.Time > Since && change.Time > moment.Installed;

    /// <summary>The factor of the kernel in the covariance, for all that the checkpoint does not already hold.</summary>
    private double Temporal(in Moment a, in Moment b)
    {
        var parameters = Model.Parameters;
        var walls = !a.IsRate && !b.IsRate;
        var shared = Math.Max(Since, Math.Max(a.Installed, b.Installed));
        var total = ByDate
            ? Moment.Drift(a, shared, b, shared, parameters)
            : Moment.Drift(a, a.Installed, b, b.Installed, parameters);
        var sameBatch = a.IsOriginal
            ? b.IsOriginal && From is null
            : !b.IsOriginal && a.Start == b.Start && a.Start > Since;
        total += walls && sameBatch && !a.IsRestart && !b.IsRestart ? parameters.InitialLevelVariance : 0;
        total += From is null ? parameters.InitialRateVariance * a.Exposure(Since) * b.Exposure(Since) : 0;
        for (var i = 0; i < parameters.Interventions.Count; i++)
        {
            var change = parameters.Interventions[i];
            if (Strikes(change, a) && Strikes(change, b))
            {
                total += change.RateVariance * a.Exposure(change.Time) * b.Exposure(change.Time);
                total +=
                    walls && Math.Max(a.Start, b.Start) < change.Time && change.Time <= Math.Min(a.Time, b.Time)
                        ? change.LevelVariance
                        : 0;
            }
        }

        return total;
    }

    /// <summary>The covariance that a location has with itself alone.</summary>
    private double Own(int location, in Moment a, in Moment b)
    {
        var lives = Model.Locations[location].Lives;
        var total = 0.0;
        for (var i = 0; i < lives.Count; i++)
        {
            if (From is null || (i > 0 && lives[i].Start > Since))
            {
                var start = lives[i].Start;
                total += lives[i].OwnRateVariance * a.Exposure(start) * b.Exposure(start);
                total += !a.IsRate && !b.IsRate && a.Start == start && b.Start == start ? lives[i].OwnLevelVariance : 0;
            }
        }

        return total;
    }
}
