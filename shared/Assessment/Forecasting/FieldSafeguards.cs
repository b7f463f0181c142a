using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The dates that follow from what no model sees: a possible hole, an engineer's wish, a new feature, and the history of each position.</summary>
internal static class FieldSafeguards
{
    /// <param name="minimumMm">0 where a hole is the only limit.</param>
    /// <param name="longestYears">The component's maximum interval.</param>
    public static IEnumerable<NextInspection> Limits(FieldEvidence field, double minimumMm, double longestYears)
    {
        if (field.Concerns.FirstOrDefault(one => one.MayBeHole) is { } concern)
        {
            yield return new NextInspection(concern.Date, concern.Sentence, DueRule.RiskLimit)
            {
                Safeguard = Safeguards.PossibleHole,
            };
        }

        if (field.Advance is { } advance)
        {
            var reason = $"Brought forward by {advance.Recorded.By}: {advance.Reason}";
            yield return new NextInspection(advance.By, reason, DueRule.MaximumInterval)
            {
                Safeguard = Safeguards.BroughtForward,
            };
        }

        if (field.NewFeature is { LeastRateMmPerYear: > 0 and var least, Latest: var latest } feature)
        {
            var reason =
                $"New feature: the run of {feature.UnlistedOn.Iso()} did not report it. At the least rate that this implies, it has no life left after this date.";
            var years = Math.Max(0, latest.ThicknessMm - minimumMm) / least;
            yield return new NextInspection(Years.After(latest.Date, years), reason, DueRule.HalfLife)
            {
                Safeguard = Safeguards.NewFeature,
            };
        }

        NextInspection HalfLife(LastReading from, double rate, string safeguard, string cause)
        {
            var life = new CodeRates(rate, rate, from.ThicknessMm).RemainingLifeYears(minimumMm);
            var date = Years.After(from.Date, CodeRates.IntervalYears(life, longestYears));
            return new NextInspection(
                date,
                $"{cause} The half-life rule binds at {rate:0.0##} mm a year.",
                DueRule.HalfLife
            )
            {
                Safeguard = safeguard,
            };
        }

        if (field.RunChange is { Before: var before, Latest: var now } && now.ThicknessMm < before.ThicknessMm)
        {
            var growth = (before.ThicknessMm - now.ThicknessMm) / Years.Between(before.Date, now.Date);
            yield return HalfLife(
                now,
                growth,
                Safeguards.RunsDisagree,
                $"Runs disagree: it has deepened fast since the run of {before.Date.Iso()}."
            );
        }

        if (field.RisingRate is { } rising)
        {
            yield return HalfLife(
                rising.Latest,
                rising.NextMmPerYear,
                Safeguards.RisingRate,
                "Rising rate: it has risen twice in a row, and may rise again."
            );
        }

        foreach (var position in field.Positions)
        {
            var last = position.LastReading;
            var rate = position.RateMmPerYear ?? 0;
            var life = new CodeRates(rate, rate, last.ThicknessMm).RemainingLifeYears(minimumMm);
            if (position.Missed)
            {
                var date = Years.After(last.Date, CodeRates.IntervalYears(life, longestYears));
                var reason =
                    $"Missed position: '{position.Name}' may be the thinnest, and was last read on {last.Date.Iso()}. The half-life rule binds for it.";
                yield return new NextInspection(date, reason, DueRule.HalfLife)
                {
                    Safeguard = Safeguards.MissedPosition,
                };
            }

            if (life is { } years)
            {
                var reason =
                    $"Position life: at the code's rate, position '{position.Name}' has no life left after this date.";
                yield return new NextInspection(Years.After(last.Date, years), reason, DueRule.HalfLife)
                {
                    Safeguard = Safeguards.PositionLife,
                };
            }
        }
    }
}
