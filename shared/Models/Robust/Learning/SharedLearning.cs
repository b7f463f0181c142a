using System.Collections.Concurrent;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>What a place borrows from the rest of its circuit.</summary>
/// <param name="Conditions">A few settings, with weights that add up to 1, over which its belief is summed.</param>
internal sealed record Borrowed(
    RatePriorMixture Rates,
    IReadOnlyList<(double Weight, Conditions Conditions)> Conditions
)
{
    public bool Equals(Borrowed? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Rates == other.Rates && Conditions.SequenceEqual(other.Conditions));

    public override int GetHashCode() => Rates.GetHashCode();
}

/// <summary>
/// Learns what the walls of a circuit share. The parameters are summed over rather than fitted, and each place gets
/// what the other places say. A circuit of one then stays honest, and no wall can explain its own surprise away.
/// </summary>
internal sealed class SharedLearning
{
    /// <summary>
    /// More walls than this would sharpen the parameters no further, so a larger circuit is thinned evenly.
    /// </summary>
    private const int EnoughWalls = 120;

    private const int FewestWallsForSlowing = 3;

    /// <summary>
    /// The prior's doubt about the log of the circuit's centre, about the engineers' estimates and without any.
    /// </summary>
    private const double EstimatedLogSd = 0.55,
        UnestimatedLogSd = 1;

    /// <summary>An axis is followed outward until its log evidence is this far below the best.</summary>
    private const double Hopeless = 6;

    private readonly IReadOnlyList<PlaceRecord> places;
    private readonly CircuitChange? change;
    private readonly Memo? memo;
    private readonly ConcurrentDictionary<(double? Estimate, int? Method), Borrowed> ofUnheard = [];
    private readonly List<Witness> witnesses;
    private readonly bool isAllEstimated;
    private readonly Dictionary<Conditions, RateGrid> grids = [];
    private readonly AxisEvidence[] errors;
    private readonly AxisEvidence restlessness;
    private readonly AxisEvidence cov;
    private readonly AxisEvidence start;
    private readonly RateGrid circuitRates;
    private readonly RateGrid estimatedRates;

    /// <param name="change">A change of the whole circuit's rate that is taken as certain.</param>
    public SharedLearning(
        IReadOnlyList<PlaceRecord> places,
        RobustParameters given,
        CircuitChange? change,
        Memo? memo = null
    )
    {
        this.memo = memo;
        this.places = places;
        this.change = change;
        isAllEstimated = places.All(place => place.RateEstimate is not null);
        witnesses = Witnesses(usesEstimates: isAllEstimated);

        var aged = witnesses.FindAll(witness => witness.Evidence.Wall is { NominalMm: not null, Surveys.Length: >= 2 });
        var slowing = Axis.Slowing(aged.Count >= FewestWallsForSlowing, ReferenceYears(aged));
        Axis[] errorAxes = [.. given.Methods.Select((method, index) => Axis.Error(index, method))];
        Likeliest = new Conditions(given, new double[given.Methods.Count], 0, 1, Pace.Steady);
        foreach (var axis in (Axis[])[.. errorAxes, Axis.Cov(given), Axis.Start(given), slowing])
        {
            Likeliest = axis.Set(Likeliest, axis.Usual);
        }

        // One axis at a time moves to its likeliest value. The pace goes first, because it changes all the others.
        Climb(slowing);
        errors = Array.ConvertAll(errorAxes, Climb);
        restlessness = Climb(Axis.Restlessness(given));
        cov = Climb(Axis.Cov(given));
        start = Climb(Axis.Start(given));
        circuitRates = GridAt(Likeliest);

        // An estimate is scaled only by what walls with estimates show, and walls without one never inherit it.
        estimatedRates = isAllEstimated
            ? circuitRates
            : new RateGrid(Witnesses(usesEstimates: true), Likeliest, change, EstimatedLogSd);
    }

    public Conditions Likeliest { get; private set; }

    /// <summary>The posterior means, from every wall.</summary>
    public Conditions Mean => MeanWithout(null);

    /// <param name="estimate">The engineer's estimate of the rate, if there is one.</param>
    /// <param name="without">The place to leave out, if any.</param>
    public RatePriorMixture Rates(double? estimate, int? without)
    {
        var given = Likeliest.Given;
        var (mean, sd) = (estimate is null ? circuitRates : estimatedRates).LogRate(without);
        var scale = given.RateScale ?? Math.Exp(Coarse.Log(mean));
        return new RatePriorMixture(
            scale * (estimate ?? RobustParameters.DefaultRate),
            given.RateLogSd ?? Coarse.Log(sd)
        );
    }

    public Borrowed For(int index)
    {
        var place = places[index];
        var method = place.Walls.LastOrDefault(wall => wall.Surveys.Length > 0)?.Surveys[^1].Method;

        // Places that are no witnesses have nothing to leave out, so those that are alike borrow the same.
        return circuitRates.Hears(index) || estimatedRates.Hears(index)
            ? For(place.RateEstimate, method, index)
            : ofUnheard.GetOrAdd((place.RateEstimate, method), alike => For(alike.Estimate, alike.Method, null));
    }

    /// <param name="lastMethod">Null for a place that was never read.</param>
    private Borrowed For(double? estimate, int? lastMethod, int? index)
    {
        var rates = Rates(estimate, index);
        var conditions = MeanWithout(index);
        if (lastMethod is not { } method)
        {
            // Until the wall is read, its neighbours may raise its estimate, but not lower it.
            var floor = Likeliest.Given.RateScale is null ? estimate ?? 0 : 0;
            var pace = floor > rates.Median ? Pace.Steady : conditions.Pace;
            return new Borrowed(
                rates with
                {
                    Median = Math.Max(rates.Median, floor),
                },
                [(1, conditions with { Pace = pace })]
            );
        }

        var levels = ErrorLevels(errors[method].Posterior(index));
        return new Borrowed(
            rates,
            [.. levels.Select(level => (level.Weight, conditions.WithError(method, level.SdMm)))]
        );
    }

    /// <summary>
    /// One level where the circuit knows its error, and a low and a high one, with the same moments, where it does
    /// not.
    /// </summary>
    private static (double SdMm, double Weight)[] ErrorLevels((double Value, double Weight)[] posterior)
    {
        if (posterior is [var given])
        {
            return [(given.Value, 1)];
        }

        var mean = posterior.Sum(option => option.Weight * Math.Log(option.Value));
        var sd = Math.Sqrt(posterior.Sum(option => option.Weight * Math.Pow(Math.Log(option.Value) - mean, 2)));
        if (sd < 0.25)
        {
            return [(Math.Exp(Coarse.Log(mean + sd * sd)), 1)];
        }

        return [(Math.Exp(Coarse.Log(mean - sd)), 0.5), (Math.Exp(Coarse.Log(mean + sd)), 0.5)];
    }

    private static double ReferenceYears(List<Witness> aged)
    {
        var ages = aged.SelectMany(witness =>
            witness.Evidence.Wall.Surveys.Select(survey => witness.Evidence.Wall.AgeOn(survey.Day))
        );
        return Coarse.Relative(Math.Max(0.5, ages.DefaultIfEmpty().Average()), 0.1);
    }

    private Conditions MeanWithout(int? place)
    {
        double Rounded(AxisEvidence axis, double step) =>
            axis.Tried is [var only] ? only.Value : Coarse.To(axis.Mean(place), step);

        return Likeliest with
        {
            ErrorsMm = Array.ConvertAll(errors, axis => Rounded(axis, 0.01)),
            Restlessness = Rounded(restlessness, 0.1),
            Cov = Rounded(cov, 0.05),
            StartShare = Rounded(start, 0.005),
        };
    }

    private List<Witness> Witnesses(bool usesEstimates)
    {
        var all = new List<(int Place, WallRecord Wall, double Anchor)>();
        foreach (var (index, place) in places.Index())
        {
            if ((usesEstimates ? place.RateEstimate : RobustParameters.DefaultRate) is { } anchor)
            {
                foreach (var wall in place.Walls)
                {
                    if (wall.Surveys.Length > (wall.NominalMm is null ? 1 : 0))
                    {
                        all.Add((index, wall, anchor));
                    }
                }
            }
        }

        var stride = 1 + (all.Count - 1) / EnoughWalls;
        var chosen = all.Where((_, index) => index % stride == 0).ToList();
        var evidence = Memo.Map(
            memo,
            $"evidence {usesEstimates}",
            chosen.ConvertAll(one => one.Wall),
            wall => new WallEvidence(wall)
        );
        return [.. chosen.Zip(evidence, (one, own) => new Witness(one.Place, own, one.Anchor))];
    }

    private AxisEvidence Climb(Axis axis)
    {
        var tried = new List<(double Value, double Prior, RateGrid Grid)>();
        var best = double.NegativeInfinity;
        var usual = Array.FindIndex(axis.Options, option => option.Value == axis.Usual);
        foreach (var direction in (int[])[-1, 1])
        {
            for (
                var index = direction < 0 ? usual : usual + 1;
                index >= 0 && index < axis.Options.Length;
                index += direction
            )
            {
                var (value, prior) = axis.Options[index];
                var grid = GridAt(axis.Set(Likeliest, value));
                tried.Add((value, prior, grid));
                best = Math.Max(best, grid.LogEvidence(null));
                if (grid.LogEvidence(null) < best - Hopeless)
                {
                    break;
                }
            }
        }

        var evidence = new AxisEvidence(axis, tried);
        Likeliest = axis.Set(Likeliest, evidence.Likeliest());
        return evidence;
    }

    private RateGrid GridAt(Conditions conditions)
    {
        if (!grids.TryGetValue(conditions, out var grid))
        {
            grid = new RateGrid(witnesses, conditions, change, isAllEstimated ? EstimatedLogSd : UnestimatedLogSd);
            grids[conditions] = grid;
        }

        return grid;
    }
}
