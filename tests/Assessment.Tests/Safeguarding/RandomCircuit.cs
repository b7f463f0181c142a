using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

/// <summary>A small simulated circuit with random blemishes, whose wall "W0" the properties are about.</summary>
internal sealed record RandomCircuit(CircuitSettings Settings, IReadOnlyList<ComponentHistory> Components)
{
    public static readonly DateOnly LastSurvey = new(2025, 1, 1);
    public static readonly DateOnly Today = new(2025, 2, 1);

    public static RandomCircuit From(int seed, string settings)
    {
        var random = new Random(seed);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        var surveys = random.Next(1, 6);
        var yearsApart = random.Next(2, 6);
        var rate = Between(0.02, 0.2);
        var row = new ComponentDetails("")
        {
            Circuit = "C",
            Installed = LastSurvey.AddYears(-surveys * yearsApart),
            NominalMm = 10,
            MinimumMm = Math.Round(10 - rate * surveys * yearsApart - Between(0, 3), 1),
            RateEstimateMmPerYear = random.Next(3) == 0 ? Math.Round(rate * Between(0.5, 2), 2) : null,
        };

        ComponentHistory Wall(int number)
        {
            var id = $"W{number}";
            var own = rate * Between(0.6, 1.5);
            var startMm = random.Next(15) == 0 ? 13 : Between(9.8, 10.5);
            RecordedReading Read(int survey)
            {
                var slipMm = survey < surveys && random.Next(20) == 0 ? Between(-3, 3) : 0;
                var mm = Math.Round(startMm - own * survey * yearsApart + Normal.Sample(random, 0, 0.15) + slipMm, 1);
                return new RecordedReading(
                    new Reading(
                        $"{id}/{survey}",
                        id,
                        LastSurvey.AddYears((survey - surveys) * yearsApart),
                        Math.Max(0.5, mm)
                    )
                );
            }

            return new ComponentHistory(row with { Id = id }, [.. Enumerable.Range(1, surveys).Select(Read)]);
        }

        return new RandomCircuit(
            PlantSettings.Parse(settings).Plant,
            [.. Enumerable.Range(0, random.Next(1, 9)).Select(Wall)]
        );
    }

    public Reading Latest => Components[0].Readings[^1].Reading;

    public RandomCircuit With(Func<ComponentHistory, ComponentHistory> change) =>
        this with
        {
            Components = [change(Components[0]), .. Components.Skip(1)],
        };

    public RandomCircuit ThinnerBy(double mm) =>
        With(wall =>
            wall with
            {
                Readings =
                [
                    .. wall.Readings.SkipLast(1),
                    new(Latest with { ThicknessMm = Math.Max(0.1, Math.Round(Latest.ThicknessMm - mm, 2)) }),
                ],
            }
        );

    public RandomCircuit Rechecked(int daysLater, double riseMm)
    {
        var recheck = Latest with
        {
            Id = "recheck",
            Date = Latest.Date.AddDays(daysLater),
            ThicknessMm = Math.Max(0.1, Latest.ThicknessMm + riseMm),
        };
        return With(wall => wall with { Readings = [.. wall.Readings, new(recheck)] });
    }

    public IReadOnlyList<ComponentAssessment> AssessAll() =>
        ModelVersion.Newest.Assess(new CircuitHistory("C", Settings, Components), Today).Components;

    public ComponentAssessment Assess() => AssessAll()[0];
}
