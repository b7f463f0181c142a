using MathNet.Numerics.Statistics;
using RbiPlatform.Models.GammaProcess.Learning;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Version1;

/// <summary>A survey whose readings are all out by about the same amount. Negative means thin.</summary>
internal readonly record struct SurveyOffset(int Day, double OffsetMm, int Readings);

/// <summary>
/// Finds surveys that look miscalibrated. Each reading is compared with the straight line through its wall's other surveys,
/// which needs no model parameters, so the offset cannot hide in a learned reading error.
/// </summary>
internal static class SurveyOffsets
{
    private const int FewestWalls = 5;
    private const double SmallestOffsetMm = 0.25;

    /// <summary>The common shift must be this many times the scatter within the survey.</summary>
    private const double LeastClarity = 2;

    public static IReadOnlyList<SurveyOffset> Find(IReadOnlyList<WallSeries> circuit)
    {
        // One bad survey tilts the lines against which the others are judged, so the clearest is set aside before looking again.
        var found = new List<SurveyOffset>();
        while (Clearest(circuit, [.. found.Select(survey => survey.Day)]) is { } survey)
        {
            found.Add(survey);
        }

        return found;
    }

    private static SurveyOffset? Clearest(IReadOnlyList<WallSeries> circuit, HashSet<int> setAside)
    {
        var residuals = new Dictionary<int, List<double>>();
        foreach (var series in circuit)
        {
            AddResiduals(
                setAside.Count == 0 ? series.Readings : [.. series.Readings.Where(r => !setAside.Contains(r.Day))],
                residuals
            );
        }

        SurveyOffset? clearest = null;
        var highest = LeastClarity;
        foreach (
            var (day, misses) in residuals
                .Where(survey => survey.Value.Count >= FewestWalls)
                .OrderBy(survey => survey.Key)
        )
        {
            var offset = misses.Median();
            var scatter = Math.Max(
                0.05,
                StandardNormal.SdPerMedianDeviation * misses.Select(miss => Math.Abs(miss - offset)).Median()
            );

            // A handful of walls gives a poor estimate of the scatter, so it must show a clearer shift.
            var clarity = Math.Abs(offset) / scatter / (1 + 5.0 / misses.Count);
            if (Math.Abs(offset) >= SmallestOffsetMm && clarity > highest)
            {
                clearest = new SurveyOffset(day, offset, misses.Count);
                highest = clarity;
            }
        }

        return clearest;
    }

    private static void AddResiduals(SeriesReading[] readings, Dictionary<int, List<double>> residuals)
    {
        var days = readings.Where((reading, k) => k == 0 || reading.Day != readings[k - 1].Day).ToArray();
        if (days.Length < 4)
        {
            return;
        }

        var meanYears = days.Average(r => r.Years);
        var meanWall = days.Average(r => r.ThicknessMm);
        var spread = days.Sum(r => Math.Pow(r.Years - meanYears, 2));
        var slope = days.Sum(r => (r.Years - meanYears) * (r.ThicknessMm - meanWall)) / spread;
        foreach (var reading in days)
        {
            var leverage = 1.0 / days.Length + Math.Pow(reading.Years - meanYears, 2) / spread;
            if (!residuals.TryGetValue(reading.Day, out var misses))
            {
                residuals[reading.Day] = misses = [];
            }

            misses.Add(
                (reading.ThicknessMm - meanWall - slope * (reading.Years - meanYears)) / Math.Max(1e-6, 1 - leverage)
            );
        }
    }
}
