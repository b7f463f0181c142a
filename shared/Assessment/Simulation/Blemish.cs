using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Simulation;

/// <summary>A way in which real records are untidy.</summary>
/// <param name="Share">How often it occurs, of whatever the description counts.</param>
internal sealed record Blemish(string Id, double Share, string Description)
{
    public static Blemish HeavyFittings { get; } =
        new("heavy-fittings", 0.06, "of the walls are 1.2 to 1.8 times their nominal thickness");

    public static Blemish RogueRates { get; } =
        new("rogue-rates", 0.05, "of the walls corrode 2 to 5 times as fast as their circuit");

    public static Blemish WallUpsets { get; } =
        new("wall-upsets", 0.012, "of the walls speed up 2 to 4 times, each year");

    public static Blemish CircuitUpsets { get; } =
        new("circuit-upsets", 0.006, "of the circuits speed up 2 to 3 times, each year");

    public static Blemish Slowing { get; } =
        new("slowing", 0.05, "of the circuits lose wall as the square root of their age");

    public static Blemish UnrecordedRenewals { get; } =
        new("unrecorded-renewals", 0.003, "of the walls are replaced without a record, each year");

    public static Blemish WrongReadings { get; } =
        new("wrong-readings", 0.015, "of the readings are out by 0.7 to 3 mm, or have a slipped decimal point");

    public static Blemish Rechecks { get; } =
        new("rechecks", 0.5, "of the readings that fall by 0.8 mm or more are taken again within three weeks");

    public static Blemish BiasedSurveys { get; } =
        new("biased-surveys", 0.08, "of the surveys have a calibration error, with a standard deviation of 0.4 mm");

    public static Blemish SeveralPoints { get; } =
        new("several-points", 0.12, "of the walls are read at four points a day, three of which corrode less");

    public static Blemish PigRuns { get; } =
        new("pig-runs", 0.04, "of the circuits had their last two surveys by pig, with an error of 0.6 mm");

    public static IReadOnlyList<Blemish> All { get; } =
    [
        HeavyFittings,
        RogueRates,
        WallUpsets,
        CircuitUpsets,
        Slowing,
        UnrecordedRenewals,
        WrongReadings,
        Rechecks,
        BiasedSurveys,
        SeveralPoints,
        PigRuns,
    ];

    /// <param name="id">A blemish, or "all", or "none".</param>
    /// <exception cref="RefusedException">There is no such blemish.</exception>
    public static IEnumerable<Blemish> Named(string id) =>
        id switch
        {
            "all" => All,
            "none" => [],
            _ =>
            [
                All.FirstOrDefault(blemish => blemish.Id == id)
                    ?? throw new RefusedException(
                        $"There is no blemish '{id}'. Choose from: all, none, {string.Join(", ", All.Select(blemish => blemish.Id))}."
                    ),
            ],
        };
}

/// <summary>The random draws of a simulated circuit, and which blemishes they may bring.</summary>
/// <param name="frequency">Multiplies the share of each blemish.</param>
internal sealed class Dice(int seed, IReadOnlyCollection<Blemish> blemishes, double frequency)
{
    private readonly Random random = new(seed);

    public bool Brings(Blemish blemish) =>
        random.NextDouble() < frequency * blemish.Share && blemishes.Contains(blemish);

    public double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    public double Gauss(double sd) => sd * Normal.Sample(random, 0, 1);

    public T OneOf<T>(params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];

    /// <summary>Dice of its own for one wall, so that a blemish there changes no other wall's draws.</summary>
    public Dice Next() => new(random.Next(), blemishes, frequency);
}
