using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Simulation;

/// <summary>
/// A simulated circuit that was surveyed five times, with blemishes. Its true walls are known, also for the years
/// after the last survey. It does not follow the product's model: rates are log-normal, and upsets are sharp.
/// </summary>
internal sealed class UntidyCircuit
{
    public const int Surveys = 5;

    /// <summary>Long enough for the longest interval.</summary>
    public const int YearsAhead = 11;

    public UntidyCircuit(string id, Dice dice)
    {
        var yearsApart = dice.Between(3, 5);
        Installed = Years.After(LastSurvey, -Surveys * yearsApart);
        var nominalMm = dice.OneOf(7.11, 8.18, 9.53, 10.97, 12.7);
        Rate = 0.085 * Math.Exp(dice.Gauss(0.45));
        var estimate = Math.Max(0.01, Math.Round(Rate * Math.Exp(dice.Gauss(0.4)), 2));
        Row = new ComponentDetails("")
        {
            Circuit = id,
            Installed = Installed,
            NominalMm = nominalMm,
            MinimumMm = Math.Round(dice.Between(0.3, 0.5) * nominalMm, 1),
            RateEstimateMmPerYear = dice.OneOf<double?>(estimate, null),
            PipingClass = dice.OneOf(1, 2, 3),
        };
        StartMm = nominalMm * (1.015 + dice.Gauss(0.015));
        PaceByYear = Paces(dice);

        var errorMm = dice.Between(0.1, 0.22);
        var isPigged = dice.Brings(Blemish.PigRuns);
        Rounds = [.. Enumerable.Range(1, Surveys).Select(number => Round(number, yearsApart, errorMm, isPigged, dice))];
        var count = dice.OneOf(1, 2, 4, 8, 12, 20, 30, 50);
        Walls =
        [
            .. Enumerable.Range(1, count).Select(number => new UntidyWall($"{id}-{number:00}", this, dice.Next())),
        ];
    }

    /// <summary>Every circuit's last survey is on this day, and its plan is made then.</summary>
    public static DateOnly LastSurvey { get; } = new(2025, 1, 1);

    /// <summary>Late enough for the rechecks of the last survey.</summary>
    public static DateOnly AsOf { get; } = LastSurvey.AddDays(21);

    public DateOnly Installed { get; }

    public ComponentDetails Row { get; }

    public double StartMm { get; }

    public double Rate { get; }

    /// <summary>What every wall's rate is multiplied by, in each year of the circuit's life.</summary>
    public double[] PaceByYear { get; }

    public IReadOnlyList<SurveyRound> Rounds { get; }

    public IReadOnlyList<UntidyWall> Walls { get; }

    public CircuitHistory History(CircuitSettings settings) =>
        new(Row.Circuit, settings, [.. Walls.Select(wall => wall.History)]);

    private double[] Paces(Dice dice)
    {
        var slows = dice.Brings(Blemish.Slowing);
        var paces = new double[(int)Years.Between(Installed, LastSurvey) + YearsAhead + 2];
        var upset = 1.0;
        for (var year = 0; year < paces.Length; year++)
        {
            var factor = dice.Between(2, 3);
            if (dice.Brings(Blemish.CircuitUpsets) && upset == 1)
            {
                upset = factor;
            }

            paces[year] = upset * (slows ? 5 * (Math.Sqrt(year + 1) - Math.Sqrt(year)) : 1);
        }

        return paces;
    }

    private SurveyRound Round(int number, double yearsApart, double errorMm, bool isPigged, Dice dice)
    {
        var date =
            number == Surveys ? LastSurvey : Years.After(Installed, (number + dice.Between(-0.2, 0.2)) * yearsApart);
        var biasMm = dice.Gauss(dice.Brings(Blemish.BiasedSurveys) ? 0.4 : 0.05);
        return isPigged && number >= Surveys - 1
            ? new SurveyRound(date, biasMm, 0.6, "ILI")
            : new SurveyRound(date, biasMm, errorMm, null);
    }
}

internal sealed record SurveyRound(DateOnly Date, double BiasMm, double ErrorMm, string? Method);
