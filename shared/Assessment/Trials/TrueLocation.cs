using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Trials;

/// <summary>The truth about one place in a simulated circuit, for a wall that goes in there in any year.</summary>
internal sealed class TrueLocation
{
    private const double RateSpread = 0.5;
    private const double StartSpread = 0.03;
    private const double ReadingSdMm = 0.15;
    private const double PitFound = 0.7;

    private readonly YearDraws[] years = new YearDraws[TrueCircuit.TrialYears + 1];

    public TrueLocation(ComponentDetails details, TrialPlant plant, CircuitConditions circuit, Random random)
    {
        double Gauss(double sd) => sd * Normal.Sample(random, 0, 1);
        Details = details;
        var rate = circuit.RateMmPerYear * Math.Exp(Gauss(RateSpread));
        var loss = 0.0;
        for (var year = 0; year < years.Length; year++)
        {
            years[year] = new YearDraws(
                loss,
                NewWallMm: circuit.StartMm + Gauss(StartSpread * details.NominalMm!.Value),
                PitAfterYears: 25 * random.NextDouble(),
                PitMmPerYear: 0.25 * Math.Exp(Gauss(0.5)) * (random.NextDouble() < plant.PittedShare ? 1 : 0),
                ErrorMm: circuit.SurveyBiasesMm[year] + Gauss(ReadingSdMm),
                MissesPit: random.NextDouble() > PitFound,
                Swapped: random.NextDouble() < plant.UnrecordedPerYear
            );
            loss += rate * (year >= circuit.ChangeYear ? plant.ChangeFactor : 1);
            rate *= Math.Exp(Gauss(plant.RateDrift));
        }
    }

    public ComponentDetails Details { get; }

    public double MinimumMm => Details.MinimumMm!.Value;

    /// <summary>The thinnest point, in one year, of the wall that went in in another.</summary>
    public double WallMm(int installed, int year) =>
        GeneralWallMm(installed, year)
        - years[installed].PitMmPerYear * Math.Max(0, year - installed - years[installed].PitAfterYears);

    /// <summary>Rounded to 0.1 mm. A wall that has gone reads 0.1.</summary>
    public double ReadingMm(int installed, int year) =>
        Math.Max(
            0.1,
            Math.Round(
                (years[year].MissesPit ? GeneralWallMm(installed, year) : WallMm(installed, year))
                    + years[year].ErrorMm,
                1
            )
        );

    /// <summary>The share of the year up to this one that the wall spent below its minimum.</summary>
    public double ShareBelowMinimum(int installed, int year)
    {
        var before = WallMm(installed, year - 1);
        var after = WallMm(installed, year);
        return Math.Clamp((MinimumMm - after) / (before - after), 0, 1);
    }

    /// <summary>Whether the wall is replaced, without a record, just after this year's inspections.</summary>
    public bool IsSwapped(int year) => years[year].Swapped;

    private double GeneralWallMm(int installed, int year) =>
        years[installed].NewWallMm - (years[year].LossMm - years[installed].LossMm);

    /// <param name="LossMm">Since the start of the trial.</param>
    private readonly record struct YearDraws(
        double LossMm,
        double NewWallMm,
        double PitAfterYears,
        double PitMmPerYear,
        double ErrorMm,
        bool MissesPit,
        bool Swapped
    );
}
