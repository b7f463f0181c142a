using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Chooses a circuit's model by the paired difference of the two proper scores, and says when the readings cannot tell.</summary>
internal static class Recommendation
{
    private const int FewestForecasts = 20;
    private const int FewestComponents = 3;
    private const int FewestDays = 3;
    private const double Confidence = 0.95;

    public static CircuitBacktest For(CircuitHistory circuit, WalkForward walk)
    {
        var present = circuit.Settings.Model;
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
                walk.Refusals.ContainsKey(Methods.Gamma) ? present : Methods.Gamma,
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

        // Readings of one wall are not independent, and nor are those of one day. The difference must stand out either way.
        var lead = readings.Average(GammaLead);
        var isClear =
            Math.Abs(lead)
            > Math.Max(Margin(readings, reading => reading.Component), Margin(readings, reading => reading.Date));
        var (better, worse) = lead >= 0 ? (Methods.Gamma, Methods.Dlm) : (Methods.Dlm, Methods.Gamma);
        MethodScore Score(string id) => scores.First(score => score.Id == id);
        var gain =
            $"The {Methods.ModelName(better)} scored {Format.Percent(Math.Abs(lead) / Score(worse).CrpsMm)} better";
        var chosen = isClear ? better : present;
        var cautions = string.Concat(Cautions(present, Score(chosen), Score(Methods.LongTermRate)));
        return isClear
            ? Say(BacktestVerdict.Clear, chosen, $"{gain}, which is more than chance.{cautions}")
            : Say(BacktestVerdict.NoClearDifference, chosen, $"{gain}, which may be chance.{cautions}");
    }

    private static double GammaLead(BacktestReading reading) =>
        reading.Forecasts[Methods.Dlm].CrpsMm - reading.Forecasts[Methods.Gamma].CrpsMm;

    /// <summary>Student's t times the standard error of the mean lead, with each group of readings as one observation.</summary>
    private static double Margin<TKey>(IReadOnlyList<BacktestReading> readings, Func<BacktestReading, TKey> group)
    {
        var mean = readings.Average(GammaLead);
        double[] sums = [.. readings.GroupBy(group, (_, members) => members.Sum(reading => GammaLead(reading) - mean))];
        return StudentT.InvCDF(0, 1, sums.Length - 1, Confidence)
            * Math.Sqrt(sums.Sum(sum => sum * sum) * sums.Length / (sums.Length - 1))
            / readings.Count;
    }

    private static IEnumerable<string> Cautions(string present, MethodScore model, MethodScore longTerm)
    {
        if (present == Methods.Dlm && model.Id == Methods.Gamma)
        {
            yield return " Only walls that were read are tested; keep the correlated model if it stands in for unread ones.";
        }

        if (longTerm.RmseMm < model.RmseMm)
        {
            yield return $" The long-term rate had a smaller error than the {Methods.ModelName(model.Id)}.";
        }

        if (model.BelowBand > 0.1 + 1 / Math.Sqrt(4.0 * model.Forecasts))
        {
            yield return $" {Format.Percent(model.BelowBand)} of readings were thinner than the {Methods.ModelName(model.Id)}'s band, so it understates the risk here.";
        }
    }
}
