namespace RbiPlatform.Models.Robust.Learning;

/// <summary>What a place borrows from the rest of its circuit.</summary>
/// <param name="Conditions">A few settings, with weights that add up to 1, over which its belief is summed.</param>
internal sealed record Borrowed(
    RatePriorMixture Rates,
    IReadOnlyList<(double Weight, Conditions Conditions)> Conditions
);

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
    private readonly List<Witness> witnesses;
    private readonly bool isAllEstimated;
    private readonly Dictionary<string, RateGrid> grids = [];
    private readonly AxisEvidence[] errors;
    private readonly AxisEvidence restlessness;
    private readonly AxisEvidence cov;
    private readonly AxisEvidence start;
    private readonly RateGrid circuitRates;
    private readonly RateGrid estimatedRates;

    /// <param name="change">A change of the whole circuit's rate that is taken as certain.</param>
    public SharedLearning(IReadOnlyList<PlaceRecord> places, RobustParameters given, CircuitChange? change)
    {
        this.places = places;
        this.change = change;
        isAllEstimated = places.All(place => place.RateEstimate is not null);
        witnesses = Witnesses(usesEstimates: isAllEstimated);

        var aged = witnesses.FindAll(witness => witness.Wall is { NominalMm: not null, Surveys.Length: >= 2 });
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
        var scale = given.RateScale ?? Math.Exp(Coarse(mean));
        return new RatePriorMixture(scale * (estimate ?? RobustParameters.DefaultRate), given.RateLogSd ?? Coarse(sd));
    }

    public Borrowed For(int index)
    {
        var place = places[index];
        var rates = Rates(place.RateEstimate, index);
        var conditions = MeanWithout(index);
        if (place.Walls.LastOrDefault(wall => wall.Surveys.Length > 0) is not { } read)
        {
            // Until the wall is read, its neighbours may raise its estimate, but not lower it.
            var floor = Likeliest.Given.RateScale is null ? place.RateEstimate ?? 0 : 0;
            var pace = floor > rates.Median ? Pace.Steady : conditions.Pace;
            return new Borrowed(
                rates with
                {
                    Median = Math.Max(rates.Median, floor),
                },
                [(1, conditions with { Pace = pace })]
            );
        }

        var method = read.Surveys[^1].Method;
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
            return [(Math.Exp(Coarse(mean + sd * sd)), 1)];
        }

        return [(Math.Exp(Coarse(mean - sd)), 0.5), (Math.Exp(Coarse(mean + sd)), 0.5)];
    }

    /// <summary>In steps of 5%, so that one new reading seldom changes what its neighbours borrow.</summary>
    private static double Coarse(double log) => Math.Round(log / 0.05) * 0.05;

    private static double ReferenceYears(List<Witness> aged)
    {
        var ages = aged.SelectMany(witness => witness.Wall.Surveys.Select(survey => witness.Wall.AgeOn(survey.Day)));
        return Math.Max(0.5, ages.DefaultIfEmpty().Average());
    }

    private Conditions MeanWithout(int? place)
    {
        static double Rounded(AxisEvidence axis, int? place, int digits) =>
            axis.Tried is [var only] ? only.Value : Math.Round(axis.Mean(place), digits);

        return Likeliest with
        {
            ErrorsMm = Array.ConvertAll(errors, axis => Rounded(axis, place, 2)),
            Restlessness = Rounded(restlessness, place, 1),
            Cov = Rounded(cov, place, 2),
            StartShare = Rounded(start, place, 3),
        };
    }

    private List<Witness> Witnesses(bool usesEstimates)
    {
        var all = new List<Witness>();
        foreach (var (index, place) in places.Index())
        {
            if ((usesEstimates ? place.RateEstimate : RobustParameters.DefaultRate) is { } anchor)
            {
                var telling = place.Walls.Where(wall => wall.Surveys.Length > (wall.NominalMm is null ? 1 : 0));
                all.AddRange(telling.Select(wall => new Witness(index, wall, anchor)));
            }
        }

        var stride = 1 + (all.Count - 1) / EnoughWalls;
        return [.. all.Where((_, index) => index % stride == 0)];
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
        var key =
            $"{string.Join(' ', conditions.ErrorsMm)} {conditions.Cov} {conditions.Restlessness}  {conditions.StartShare} {conditions.Pace.Exponent}";
        if (!grids.TryGetValue(key, out var grid))
        {
            grid = new RateGrid(witnesses, conditions, change, isAllEstimated ? EstimatedLogSd : UnestimatedLogSd);
            grids[key] = grid;
        }

        return grid;
    }
}
