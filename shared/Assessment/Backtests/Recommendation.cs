using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Chooses a circuit's model by its paired difference in score from the best other model, and says when the readings cannot tell.</summary>
internal static class Recommendation
{
    private const int FewestForecasts = 20;
    private const int FewestComponents = 3;
    private const int FewestDays = 3;
    private const double Confidence = 0.95;

    public static CircuitBacktest For(CircuitHistory circuit, WalkForward walk)
    {
        var present = circuit.Settings.ChosenModel();
        var scores = Scores.Of(walk.Readings);
        CircuitBacktest Say(BacktestVerdict verdict, string model, string reason) =>
            new CircuitBacktest(circuit.Id, present, model, verdict, reason, scores);
        if (walk.Refusals.Count > 0)
        {
            var causes = walk.Refusals.Select(refusal =>
                $"The {Methods.ModelName(refusal.Key)} could not run. {refusal.Value}"
            );
            return Say(
                BacktestVerdict.NotCompared,
                walk.Refusals.ContainsKey(present) && !walk.Refusals.ContainsKey(Methods.Robust)
                    ? Methods.Robust
                    : present,
                string.Join(' ', causes)
            );
        }

        var readings = walk.Readings;
        var components = readings.DistinctBy(reading => reading.Component).Count();
        var days = readings.DistinctBy(reading => reading.Date).Count();
        if (readings.Count < FewestForecasts || components < FewestComponents || days < FewestDays)
        {
            return Say(
                BacktestVerdict.TooFew,
                present,
                $"Too few readings to tell. It takes {FewestForecasts} forecasts, {FewestComponents} components and {FewestDays} days; "
                    + $"this circuit has {readings.Count}, {components} and {days}."
            );
        }

        MethodScore Score(string id) => scores.First(score => score.Id == id);
        var rival = Methods.Models.Where(id => id != present).MinBy(id => Score(id).CrpsMm)!;
        double Lead(BacktestReading reading) => reading.Forecasts[rival].CrpsMm - reading.Forecasts[present].CrpsMm;

        // Readings of one wall are not independent, and nor are those of one day. The difference must stand out either way.
        var lead = readings.Average(Lead);
        var margin = Math.Max(
            Margin(readings, Lead, reading => reading.Component),
            Margin(readings, Lead, reading => reading.Date)
        );
        var isClear = Math.Abs(lead) > margin;
        var (better, worse) = lead >= 0 ? (present, rival) : (rival, present);
        var gain =
            $"The {Methods.ModelName(better)} scored {Format.Percent(Math.Abs(lead) / Score(worse).CrpsMm)} better than the {Methods.ModelName(worse)}";
        var chosen = isClear ? better : present;
        var cautions = string.Concat(Cautions(present, Score(chosen), Score(Methods.LongTermRate)));
        return isClear
            ? Say(BacktestVerdict.Clear, chosen, $"{gain}, which is more than chance.{cautions}")
            : Say(BacktestVerdict.NoClearDifference, chosen, $"{gain}, which may be chance.{cautions}");
    }

    /// <summary>
    /// Student's t times the standard error of the mean lead, with each group of readings as one observation.
    /// </summary>
    private static double Margin<TKey>(
        IReadOnlyList<BacktestReading> readings,
        Func<BacktestReading, double> lead,
        Func<BacktestReading, TKey> group
    )
    {
        var mean = readings.Average(lead);
        double[] sums = [.. readings.GroupBy(group, (_, members) => members.Sum(reading => lead(reading) - mean))];
        var standardError = Math.Sqrt(sums.Sum(sum => sum * sum) * sums.Length / (sums.Length - 1)) / readings.Count;
        return StudentT.InvCDF(0, 1, sums.Length - 1, Confidence) * standardError;
    }

    private static IEnumerable<string> Cautions(string present, MethodScore model, MethodScore longTerm)
    {
        if (present == Methods.Dlm && model.Id != Methods.Dlm)
        {
            yield return " Only walls that were read are tested; keep the correlated model if it stands in for unread ones.";
        }

        if (longTerm.RmseMm < model.RmseMm)
        {
            yield return $" The long-term rate had a smaller error than the {Methods.ModelName(model.Id)}.";
        }
    }
}
