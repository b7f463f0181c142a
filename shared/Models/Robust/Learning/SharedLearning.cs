using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>The prior of one place: what the other places of its circuit say.</summary>
/// <param name="Hyperparameters">
/// A few settings, with weights that add up to 1, over which its belief is summed.
/// </param>
internal sealed record LeaveOneOutPrior(
    RatePriorMixture Rates,
    IReadOnlyList<(double Weight, Hyperparameters Hyperparameters)> Hyperparameters
)
{
    public bool Equals(LeaveOneOutPrior? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Rates == other.Rates && Hyperparameters.SequenceEqual(other.Hyperparameters));

    public override int GetHashCode() => Rates.GetHashCode();
}

/// <summary>
/// Learns what the walls of a circuit share. The parameters are summed over rather than fitted, and each place gets
/// what the other places say. A circuit of one then stays honest, and no wall can explain its own surprise away.
/// This is a hierarchical Bayesian model, with a leave-one-out prior for each place.
/// </summary>
internal sealed class SharedLearning
{
    /// <summary>
    /// More walls than this would sharpen the parameters no further, so a larger circuit is thinned evenly.
    /// </summary>
    public const int EnoughWalls = 120;

    /// <summary>Slowing makes a wall look safer, so one or two walls cannot show it.</summary>
    private const int FewestWallsForSlowing = 3;

    /// <summary>
    /// The prior's doubt about the log of the circuit's centre, about the engineers' estimates and without any.
    /// </summary>
    private const double EstimatedLogSd = 0.55,
        UnestimatedLogSd = 1;

    /// <summary>An axis is followed outward until its log marginal likelihood is this far below the best.</summary>
    private const double NegligibleLogRatio = 6;

    /// <summary>With less doubt than this about the log of a method's error, one level stands for it.</summary>
    private const double KnownErrorLogSd = 0.25;

    /// <summary>Rates are stated at the mean age of the surveys, but at no younger age than this.</summary>
    private const double LeastReferenceYears = 0.5;

    // The steps in which a prior moves. See Quantised.
    private const double ErrorStepMm = 0.01;
    private const double VolatilityStep = 0.1;
    private const double CovStep = 0.05;
    private const double StartShareStep = 0.005;
    private const double ReferenceYearsStep = 0.1;
    private const double ReferenceDayStep = 365;

    private readonly IReadOnlyList<PlaceRecord> places;
    private readonly CircuitChange? change;
    private readonly Memo? memo;
    private readonly ConcurrentDictionary<(double? Estimate, int? Method), LeaveOneOutPrior> priorsOutsideSample = [];
    private readonly List<SampledWall> sample;
    private readonly bool isAllEstimated;
    private readonly Dictionary<Hyperparameters, RateGrid> grids = [];
    private readonly Hyperparameters usual;
    private readonly AxisEvidence[] errors;
    private readonly AxisEvidence volatility;
    private readonly AxisEvidence cov;
    private readonly AxisEvidence start;
    private readonly RateGrid circuitRates;
    private readonly RateGrid estimatedRates;

    /// <param name="change">A change of the whole circuit's rate that is taken as certain.</param>
    /// <param name="speedsUp">Whether the rates are taken to keep doubling. Otherwise they are steady, or slow.</param>
    public SharedLearning(
        IReadOnlyList<PlaceRecord> places,
        RobustParameters given,
        CircuitChange? change,
        bool speedsUp,
        Memo? memo = null
    )
    {
        this.memo = memo;
        this.places = places;
        this.change = change;
        isAllEstimated = places.All(place => place.RateEstimate is not null);
        sample = SampleOfWalls(usesEstimates: isAllEstimated);

        var aged = sample.FindAll(sampled => sampled.Evidence.Wall is { MaySlow: true, Surveys.Length: >= 2 });
        var paceAxis = speedsUp
            ? Axis.SpeedingUp(ReferenceDay, YearsBetweenSurveys)
            : Axis.Slowing(aged.Count >= FewestWallsForSlowing, ReferenceYears(aged));

        // Until walls are read twice, a thin start looks just like loss, and would excuse all of it.
        var startAxis = Axis.Start(given, mayBeThin: given.TrustsThinStart || aged.Count > 0);
        Axis[] errorAxes = [.. given.Methods.Select((method, index) => Axis.Error(index, method))];
        Likeliest = new Hyperparameters(given, new double[given.Methods.Count], 0, 1, Pace.Steady);
        foreach (var axis in (Axis[])[.. errorAxes, Axis.Cov(given), startAxis, paceAxis])
        {
            Likeliest = axis.Set(Likeliest, axis.Usual);
        }

        // Coordinate ascent: one axis at a time moves to its likeliest value. The pace goes first, because it
        // changes all the others.
        usual = Likeliest;
        var pace = Climb(paceAxis);
        errors = Array.ConvertAll(errorAxes, Climb);
        volatility = Climb(Axis.Volatility(given, speedsUp));
        cov = Climb(Axis.Cov(given));
        start = Climb(startAxis);
        if (speedsUp)
        {
            // The forecast leans heavily on the doubling time, which the learned errors give more sharply.
            pace = Climb(paceAxis);
        }

        circuitRates = GridAt(Likeliest);
        AxisEvidence[] axes = [pace, .. errors, volatility, cov, start];
        LogEvidence = circuitRates.LogMarginalLikelihood(null) + axes.Sum(axis => axis.LogOccamFactor());

        // An estimate is scaled only by what walls with estimates show, and walls without one never inherit it.
        estimatedRates = isAllEstimated
            ? circuitRates
            : new RateGrid(SampleOfWalls(usesEstimates: true), Likeliest, change, EstimatedLogSd);
    }

    public Hyperparameters Likeliest { get; private set; }

    /// <summary>The log marginal likelihood of the surveys, with all the shared parameters summed out.</summary>
    public double LogEvidence { get; }

    /// <summary>The posterior means, from every wall.</summary>
    public Hyperparameters Mean => MeanWithout(null);

    /// <summary>Those that were learned from.</summary>
    public IEnumerable<WallRecord> Walls => sample.Select(sampled => sampled.Evidence.Wall);

    /// <summary>Rates that speed up are stated on the mean day of the surveys.</summary>
    private int ReferenceDay =>
        (int)
            Quantised.To(
                Walls.SelectMany(wall => wall.Surveys, (_, survey) => survey.Day).DefaultIfEmpty().Average(),
                ReferenceDayStep
            );

    /// <summary>The median time from one survey of a wall to the next.</summary>
    private double YearsBetweenSurveys =>
        Walls
            .SelectMany(wall =>
                wall.Surveys.Zip(wall.Surveys.Skip(1), (before, after) => (after.Day - before.Day) / JulianYear.Days)
            )
            .DefaultIfEmpty()
            .Median();

    /// <summary>The gain in the log marginal likelihood if the usual parameters are given this speed-up.</summary>
    public double GainFromSpeedUp(double doublingYears) =>
        LogLikelihood(usual with { SpeedUp = new SpeedUp(doublingYears, ReferenceDay) }) - LogLikelihood(usual);

    /// <summary>The log marginal likelihood of the same walls under other parameters.</summary>
    public double LogLikelihood(Hyperparameters hyperparameters) => GridAt(hyperparameters).LogMarginalLikelihood(null);

    /// <param name="estimate">The engineer's estimate of the rate, if there is one.</param>
    /// <param name="without">The place to leave out, if any.</param>
    public RatePriorMixture Rates(double? estimate, int? without)
    {
        var given = Likeliest.Given;
        var (mean, sd) = (estimate is null ? circuitRates : estimatedRates).LogRate(without);
        var scale = given.RateScale ?? Math.Exp(Quantised.Log(mean));
        return new RatePriorMixture(
            scale * (estimate ?? RobustParameters.DefaultRate),
            given.RateLogSd ?? Quantised.Log(sd)
        );
    }

    public LeaveOneOutPrior For(int index)
    {
        var place = places[index];
        var method = place.Walls.LastOrDefault(wall => wall.Surveys.Length > 0)?.Surveys[^1].Method;

        // Places outside the sample have nothing to leave out, so those that are alike share a prior.
        return circuitRates.Includes(index) || estimatedRates.Includes(index)
            ? For(place.RateEstimate, method, index)
            : priorsOutsideSample.GetOrAdd((place.RateEstimate, method), alike =>
                For(alike.Estimate, alike.Method, null)
            );
    }

    /// <param name="lastMethod">Null for a place that was never read.</param>
    private LeaveOneOutPrior For(double? estimate, int? lastMethod, int? index)
    {
        var rates = Rates(estimate, index);
        var hyperparameters = MeanWithout(index);
        if (lastMethod is not { } method)
        {
            // Until the wall is read, its neighbours may raise its estimate, but not lower it.
            var floor = Likeliest.Given.RateScale is null ? estimate ?? 0 : 0;
            var pace = floor > rates.Median ? Pace.Steady : hyperparameters.Pace;
            return new LeaveOneOutPrior(
                rates with
                {
                    Median = Math.Max(rates.Median, floor),
                },
                [(1, hyperparameters with { Pace = pace })]
            );
        }

        var levels = ErrorLevels(errors[method].Posterior(index));
        return new LeaveOneOutPrior(
            rates,
            [.. levels.Select(level => (level.Weight, hyperparameters.WithError(method, level.SdMm)))]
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
        if (sd < KnownErrorLogSd)
        {
            return [(Math.Exp(Quantised.Log(mean + sd * sd)), 1)];
        }

        return [(Math.Exp(Quantised.Log(mean - sd)), 0.5), (Math.Exp(Quantised.Log(mean + sd)), 0.5)];
    }

    private static double ReferenceYears(List<SampledWall> aged)
    {
        var ages = aged.SelectMany(sampled =>
            sampled.Evidence.Wall.Surveys.Select(survey => sampled.Evidence.Wall.AgeOn(survey.Day))
        );
        return Quantised.Relative(Math.Max(LeastReferenceYears, ages.DefaultIfEmpty().Average()), ReferenceYearsStep);
    }

    private Hyperparameters MeanWithout(int? place)
    {
        double Rounded(AxisEvidence axis, double step) =>
            axis.Tried is [var only] ? only.Value : Quantised.To(axis.Mean(place), step);

        return Likeliest with
        {
            ErrorsMm = Array.ConvertAll(errors, axis => Rounded(axis, ErrorStepMm)),
            Volatility = Rounded(volatility, VolatilityStep),
            Cov = Rounded(cov, CovStep),
            StartShare = Rounded(start, StartShareStep),
        };
    }

    private List<SampledWall> SampleOfWalls(bool usesEstimates)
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
        return [.. chosen.Zip(evidence, (one, own) => new SampledWall(one.Place, own, one.Anchor))];
    }

    private AxisEvidence Climb(Axis axis)
    {
        var tried = new List<(double Value, double Prior, RateGrid Grid)>();
        var best = double.NegativeInfinity;
        var first = Array.FindIndex(axis.Options, option => option.Value == axis.Usual);
        foreach (var direction in (int[])[-1, 1])
        {
            for (
                var index = direction < 0 ? first : first + 1;
                index >= 0 && index < axis.Options.Length;
                index += direction
            )
            {
                var (value, prior) = axis.Options[index];
                var grid = GridAt(axis.Set(Likeliest, value));
                tried.Add((value, prior, grid));
                best = Math.Max(best, grid.LogMarginalLikelihood(null));
                if (grid.LogMarginalLikelihood(null) < best - NegligibleLogRatio)
                {
                    break;
                }
            }
        }

        var evidence = new AxisEvidence(axis, tried);
        Likeliest = axis.Set(Likeliest, evidence.Likeliest());
        return evidence;
    }

    private RateGrid GridAt(Hyperparameters hyperparameters)
    {
        if (!grids.TryGetValue(hyperparameters, out var grid))
        {
            grid = new RateGrid(sample, hyperparameters, change, isAllEstimated ? EstimatedLogSd : UnestimatedLogSd);
            grids[hyperparameters] = grid;
        }

        return grid;
    }
}
