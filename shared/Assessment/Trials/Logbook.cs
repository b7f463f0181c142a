using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Trials;

/// <summary>What has been recorded of one component in a trial. A policy sees this, and never the true wall.</summary>
internal sealed class Logbook(ComponentDetails details)
{
    private static readonly Stamp Stamp = new(DateTimeOffset.UnixEpoch, "trial");

    private readonly List<(double Years, double ThicknessMm)> wall = [(0, details.NominalMm!.Value)];

    public ComponentHistory History { get; private set; } = new(details, []);

    /// <summary>The year of the last reading or replacement.</summary>
    public int LastSeen => (int)wall[^1].Years;

    public double MarginMm => wall[^1].ThicknessMm - details.MinimumMm!.Value;

    /// <summary>Of the present wall, starting from its nominal thickness. Null until it has been read.</summary>
    public CodeRates? Rates { get; private set; }

    /// <summary>The code's governing rate. Without a measured loss it is the last that was measured here, or the register's estimate.</summary>
    public double RateMmPerYear { get; private set; } = details.RateEstimateMmPerYear!.Value;

    public void Read(int year, double thicknessMm)
    {
        History = History.With(
            new WallMeasured(
                new Reading($"{details.Id}@{year}", details.Id, TrueCircuit.Date(year), thicknessMm),
                Stamp
            )
        )!;
        wall.Add((year, thicknessMm));
        Rates = CodeRates.From(wall);
        RateMmPerYear = Rates is { Governing: > 0 and var rate } ? rate : RateMmPerYear;
    }

    public void Replace(int year)
    {
        History = History.With(new ComponentReplaced(TrueCircuit.Date(year), null, "Near its minimum", Stamp))!;
        wall.Clear();
        wall.Add((year, details.NominalMm!.Value));
        Rates = null;
    }
}
