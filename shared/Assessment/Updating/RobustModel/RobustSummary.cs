using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>What the robust model learned about a circuit as a whole.</summary>
internal static class RobustSummary
{
    /// <summary>A smaller calibration error is corrected, but not listed as an offset survey.</summary>
    private const double SmallestOffsetMm = 0.2;

    public static CircuitSummary Of(CircuitEvidence evidence, RobustCircuit model, int readings)
    {
        var hyperparameters = model.Learning.Mean;
        var methods = hyperparameters.Given.Methods;
        return new CircuitSummary(evidence.Id, ModelNames.Robust)
        {
            MeasurementSdMm = hyperparameters.ErrorsMm[0],
            MethodSdMm = methods is [{ Name: MeasuringMethods.Hand }]
                ? null
                : methods.Zip(hyperparameters.ErrorsMm).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            Gamma = Parameters(evidence, model, hyperparameters),
            SlowingExponent = hyperparameters.Pace.Exponent < 1 ? hyperparameters.Pace.Exponent : null,
            DoublingYears = hyperparameters.SpeedUp?.DoublingYears,
            Learned = [.. LearnedKeys(evidence.Settings)],
            OffsetSurveys = OffsetSurveys(evidence, model),
            Notes = [.. Notes(model, readings, hyperparameters)],
        };
    }

    /// <summary>One for each day of a round that is more likely miscalibrated than not.</summary>
    public static List<OffsetSurvey> OffsetSurveys(CircuitEvidence evidence, RobustCircuit model)
    {
        var found = new List<OffsetSurvey>();
        foreach (
            var offset in model.Effects.Offsets.Where(offset =>
                offset.Chance > 0.5 && Math.Abs(offset.MeanMm) >= SmallestOffsetMm
            )
        )
        {
            var days = evidence
                .Components.SelectMany(life => life.Walls)
                .SelectMany(wall => wall.Readings)
                .Where(recorded =>
                    recorded.Reading.Date.DayNumber >= offset.Round.FirstDay
                    && recorded.Reading.Date.DayNumber <= offset.Round.LastDay
                )
                .CountBy(recorded => recorded.Reading.Date)
                .OrderBy(day => day.Key);
            found.AddRange(
                days.Select(day => new OffsetSurvey(day.Key, Math.Round(offset.MeanMm / offset.Chance, 2), day.Value))
            );
        }

        return found;
    }

    public static string ChangeNote(double factor, DateOnly date) =>
        $"The whole circuit seems to corrode {factor:0.#} times as fast since about {date.Year}. Every forecast allows for it. Look for a change of process.";

    public static string SpeedUpNote(double chance, double doublingYears) =>
        chance < 1
            ? $"The circuit's loss may be speeding up, with rates that double about every {doublingYears:0.#} years. Forecasts give that a weight of {100 * chance:0}%."
            : $"The circuit's loss speeds up: its rates double about every {doublingYears:0.#} years. Forecasts assume that this goes on.";

    private static GammaParameters Parameters(
        CircuitEvidence evidence,
        RobustCircuit model,
        Hyperparameters hyperparameters
    )
    {
        var lives = evidence.Components;
        var nominalMm = lives.Select(life => life.Wall.NominalMm).OfType<double>().DefaultIfEmpty(10).Median();
        var (startMm, startVariance) = hyperparameters.NewWall(nominalMm);
        double? estimate = lives.All(life => life.Details.RateEstimateMmPerYear is not null) ? 1 : null;
        var rates = model.Learning.Rates(estimate, without: null);
        var given = evidence.Settings.Gamma;
        var change = model.Effects.LikelyChange;
        return new GammaParameters(
            hyperparameters.Cov,
            given.PriorShape ?? Math.Round(RatePrior.ShapeFor(rates.LogSd), 2),
            given.PriorScale ?? Math.Round(rates.Median / (estimate ?? RobustParameters.DefaultRate), 3),
            given.InitialOffsetMm ?? Math.Round(startMm - nominalMm, 3),
            given.InitialSdMm ?? Math.Round(Math.Sqrt(startVariance), 3),
            given.RateDrift ?? Math.Round(hyperparameters.ProcessNoise.Drift, 3),
            hyperparameters.Given.SurveySdMm
        )
        {
            RateChangeDate = change is null ? null : DateOnly.FromDayNumber(change.Value.Day),
            RateChangeFactor = Math.Round(change?.Factor ?? 1, 2),
        };
    }

    private static IEnumerable<string> LearnedKeys(CircuitSettings settings)
    {
        var gamma = settings.Gamma;
        (string Key, double? Value)[] all =
        [
            ("measurementSdMm", settings.MeasurementSdMm),
            ("gamma.cov", gamma.Cov),
            ("gamma.priorShape", gamma.PriorShape),
            ("gamma.priorScale", gamma.PriorScale),
            ("gamma.initialOffsetMm", gamma.InitialOffsetMm),
            ("gamma.rateDrift", gamma.RateDrift),
            ("gamma.rateChangeFactor", gamma.RateChangeFactor),
        ];
        return all.Where(setting => setting.Value is null).Select(setting => setting.Key);
    }

    private static IEnumerable<string> Notes(RobustCircuit model, int readings, Hyperparameters hyperparameters)
    {
        if (readings < CircuitEvidence.FewReadings)
        {
            yield return $"The circuit has fewer than {CircuitEvidence.FewReadings} readings, so the learned parameters stay near their defaults.";
        }

        if (hyperparameters.Given.ChangeFactor is null && model.Effects.LikelyChange is { } change)
        {
            yield return ChangeNote(change.Factor, DateOnly.FromDayNumber(change.Day));
        }

        if (model.DoublingYears is { } doublingYears)
        {
            yield return SpeedUpNote(model.SpeedUpChance, doublingYears);
        }

        if (hyperparameters.Pace.Exponent < 1)
        {
            yield return $"The circuit's corrosion slows with age: its loss grows as age to the power {hyperparameters.Pace.Exponent}. Forecasts assume that this goes on.";
        }
    }
}
