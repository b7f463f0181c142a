using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Simulation;

/// <summary>
/// A simulated circuit whose chloride has excursions, and whose true walls are known. On purpose it does not respond as the
/// model supposes: not in a straight line, not at once, not on every wall, and not to every upset alike.
/// </summary>
internal sealed class UpsetCircuit
{
    private const string Tag = "chloride";
    private const double Limit = 20;
    private const int Surveys = 5;

    /// <summary>The historian has kept no more.</summary>
    private const int YearsOfData = 12;

    private readonly Random random;
    private readonly DateOnly installed;
    private readonly double[] chloride;
    private readonly List<Reading> readings = [];
    private readonly List<ComponentDetails> register = [];

    public UpsetCircuit(string id, int seed)
    {
        (Id, random) = (id, new Random(seed));
        var yearsApart = Between(3, 5);
        LastSurvey = Years.After(AsOf, -Between(1.5, 4));
        installed = Years.After(LastSurvey, -Surveys * yearsApart);
        chloride = new double[AsOf.DayNumber - installed.DayNumber + 1];
        var speeds = Speeds(Upsets());
        var rounds = Enumerable
            .Range(1, Surveys)
            .Select(number =>
                (
                    Day: number == Surveys
                        ? LastSurvey
                        : Years.After(installed, (number + Between(-0.2, 0.2)) * yearsApart),
                    BiasMm: Gauss(0.06)
                )
            )
            .ToList();
        var rate = 0.1 * Math.Exp(Gauss(0.45));
        var row = new ComponentDetails("")
        {
            Circuit = id,
            Installed = installed,
            NominalMm = 15.09,
            MinimumMm = 5,
        };
        var (startMm, errorMm) = (15.09 * (1.015 + Gauss(0.015)), Between(0.1, 0.2));
        int[] sizes = [2, 4, 8, 12, 20, 30];
        for (var number = sizes[random.Next(sizes.Length)]; number > 0; number--)
        {
            AddWall(
                row with
                {
                    Id = $"{id}-{number:00}",
                },
                Wall(startMm + Gauss(0.4), rate * Math.Exp(Gauss(0.45)), speeds),
                rounds,
                errorMm
            );
        }
    }

    public static DateOnly AsOf { get; } = new(2025, 1, 1);

    public string Id { get; }
    public DateOnly LastSurvey { get; }

    /// <summary>The last day of its last upset that the historian has. Null if there is none.</summary>
    public DateOnly? LastUpset { get; private set; }

    /// <summary>On the as-of date.</summary>
    public Dictionary<string, double> TrueMm { get; } = [];

    private int FirstDayOfData => Math.Max(0, AsOf.AddYears(-YearsOfData).DayNumber - installed.DayNumber);

    public CircuitHistory History(PlantSettings settings, bool hasProcessData)
    {
        var stamp = new Stamp(default, "");
        var window = new OperatingWindow(Tag, null, Limit)
        {
            Id = Tag,
            Circuits = [Id],
            AllowedDays = 3,
        };
        var days = Enumerable
            .Range(FirstDayOfData, chloride.Length - FirstDayOfData)
            .Where(day => !double.IsNaN(chloride[day]))
            .Select(day => new DaySummary(installed.AddDays(day), 24, [0, DaySummary.MinutesInDay], [chloride[day]]));
        var list = EquipmentList.Empty.With([
            new WindowsSet(Guid.Empty, [window], "", stamp),
            new ProcessSummarised(Guid.Empty, Tag, null, [.. days], "", stamp),
        ]);
        return PlantHistory
            .From(register, readings, settings)
            .Under(hasProcessData ? list : EquipmentList.Empty)
            .Circuit(Id);
    }

    private double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    private double Gauss(double sd) => Normal.Sample(random, 0, sd);

    /// <summary>Fills in what the analyser shows, with its noise and its gaps.</summary>
    /// <returns>For each day, how far the true value is outside as a share of the limit, and how harmful that upset is.</returns>
    private (double Excess, double Harm)[] Upsets()
    {
        var truth = new (double Excess, double Harm)[chloride.Length];
        var perYear = random.NextDouble() < 0.15 ? 0 : Between(0.05, 0.15);
        for (var day = 0; day < truth.Length; day++)
        {
            if (random.NextDouble() < perYear / Years.Days)
            {
                var length = Math.Min(truth.Length - day, (int)Math.Clamp(300 * Math.Exp(Gauss(0.7)), 10, 900));
                truth.AsSpan(day, length).Fill((Math.Min(5, 1.8 * Math.Exp(Gauss(0.6))), Math.Exp(Gauss(0.4))));
                day += length;
                LastUpset = day > FirstDayOfData ? installed.AddDays(day - 1) : null;
            }
        }

        for (var day = 0; day < truth.Length; day++)
        {
            chloride[day] = Limit * (truth[day].Excess > 0 ? 1 + truth[day].Excess : 0.6) * Math.Exp(Gauss(0.18));
        }

        for (var gap = random.Next(4); gap > 0; gap--)
        {
            var start = random.Next(chloride.Length);
            chloride.AsSpan(start, Math.Min(chloride.Length - start, random.Next(5, 90))).Fill(double.NaN);
        }

        return truth;
    }

    /// <summary>What each day adds to the rate of a usual wall, as a multiple of it. The attack builds up and dies down over weeks.</summary>
    private double[] Speeds((double Excess, double Harm)[] upsets)
    {
        var strength = random.NextDouble() < 0.15 ? 0 : Between(2, 13);
        Func<double, double>[] forms =
        [
            excess => Math.Max(0, excess - 0.4) * 1.5,
            excess => 2 * excess / (1 + excess),
            excess => 0.6 * excess * Math.Min(excess, 3),
            excess => Math.Sign(excess),
        ];
        var (form, lagDays, speed) = (forms[random.Next(forms.Length)], Between(3, 45), 0.0);
        return Array.ConvertAll(upsets, day => speed += (strength * day.Harm * form(day.Excess) - speed) / lagDays);
    }

    /// <summary>For each day. One wall in eight lies where the upsets do not reach.</summary>
    private double[] Wall(double startMm, double rate, double[] speeds)
    {
        var share = random.Next(8) == 0 ? 0 : Math.Exp(Gauss(0.4));
        var (walls, unevenness) = (new double[speeds.Length], 1.0);
        walls[0] = startMm;
        for (var day = 1; day < walls.Length; day++)
        {
            if (day % 365 == 1)
            {
                (rate, unevenness) = (rate * Math.Exp(Gauss(0.09)), Math.Exp(Gauss(0.3)));
            }

            walls[day] = walls[day - 1] - rate * unevenness * (1 + share * speeds[day]) / Years.Days;
        }

        return walls;
    }

    /// <summary>The plant would have replaced a wall that it read below its minimum, so such a one is left out.</summary>
    private void AddWall(
        ComponentDetails row,
        double[] walls,
        List<(DateOnly Day, double BiasMm)> rounds,
        double errorMm
    )
    {
        double On(DateOnly day) => walls[day.DayNumber - installed.DayNumber];
        if (On(LastSurvey) > row.MinimumMm)
        {
            register.Add(row);
            TrueMm[row.Id] = Math.Max(0, On(AsOf));
            readings.AddRange(
                rounds
                    .Where(_ => random.NextDouble() < 0.9)
                    .Select(round => new Reading(
                        $"{row.Id}@{round.Day.Iso()}",
                        row.Id,
                        round.Day,
                        Math.Round(On(round.Day) + round.BiasMm + Gauss(errorMm), 1)
                    ))
            );
        }
    }
}
