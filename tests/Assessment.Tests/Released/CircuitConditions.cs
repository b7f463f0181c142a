namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>What the walls of one simulated circuit have in common.</summary>
/// <param name="Surveys">Each day on which it was read, with that day's calibration error in mm.</param>
internal sealed record CircuitConditions(
    string Id,
    DateOnly AsOf,
    DateOnly Installed,
    double RateMmPerYear,
    double ErrorSdMm,
    IReadOnlyList<(DateOnly Day, double OffsetMm)> Surveys
)
{
    /// <summary>The day from which every wall corrodes <see cref="UpsetFactor"/> times as fast.</summary>
    public DateOnly? Upset { get; init; }

    public double UpsetFactor { get; init; } = 1;

    /// <summary>Scales the chance of every blemish. At 0 the records are tidy.</summary>
    public double Untidiness { get; init; }

    public bool NamesMethods { get; init; }

    public static CircuitConditions Draw(Dice dice, string id, DateOnly asOf)
    {
        var days = dice.Whole(900, 11_000);
        var installed = asOf.AddDays(-days);
        var offsetSdMm = dice.Pick(0, 0, 0.05, 0.4);
        var surveys = Enumerable
            .Range(0, dice.Pick(1, 2, 3, 4, 4, 5, 6, 8, 12))
            .Select(_ => (installed.AddDays(dice.Whole(30, days)), dice.Noise(offsetSdMm)))
            .Order();

        var lifetimeLossMm = dice.Pick(0.05, 0.5, 1, 2, 3, 4.5);
        return new CircuitConditions(
            id,
            asOf,
            installed,
            lifetimeLossMm / (days / 365.25),
            dice.Pick(0.02, 0.1, 0.1, 0.2, 0.4),
            [.. surveys]
        )
        {
            Upset = dice.Maybe(0.25, asOf.AddDays(-dice.Whole(200, days / 2))),
            UpsetFactor = dice.Pick(0.2, 3, 5),
            Untidiness = dice.Pick(0, 0.5, 1, 1, 2),
            NamesMethods = dice.Chance(0.3),
        };
    }

    public double LossMm(DateOnly from, DateOnly until)
    {
        var upsetDays = Upset is { } upset ? until.DayNumber - Math.Max(from.DayNumber, upset.DayNumber) : 0;
        var days = until.DayNumber - from.DayNumber + (UpsetFactor - 1) * Math.Max(0, upsetDays);
        return RateMmPerYear * days / 365.25;
    }
}
