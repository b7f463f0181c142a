using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>When a wall must be read in a campaign, and how long a reading of it will last.</summary>
internal static class CampaignLimits
{
    public static CampaignMember Add(CampaignMember member, AssessedWall assessed, CampaignCalendar calendar)
    {
        var limits = Binding(assessed);
        var deadline = limits.Min(limit => (DateOnly?)limit.Date);
        var ownLimits = limits.Where(limit => limit is not { Rule: DueRule.RiskLimit, Safeguard: null });
        var isDue = deadline < calendar.Horizon;
        var consequence = RiskMatrix.ConsequenceOf(member.Details, assessed.Settings).Cost;
        var isBelowMinimum = Ranking.HasFailed(assessed.Forecast.Figures.Flags);
        var failedAlready = isBelowMinimum ? 1 : assessed.Dated()?.FailureProbability(calendar.Shutdowns[0]) ?? 0;
        return member with
        {
            Due = isDue ? assessed.Next : null,
            Deadline = isDue ? deadline : null,
            DueAgain = isDue ? [.. calendar.Shutdowns.Select(shutdown => DueAgain(assessed, shutdown))] : [],
            OwnReadingBy = ownLimits.Select(limit => limit.Date).DefaultIfEmpty(DateOnly.MaxValue).Min(),
            IsBelowMinimum = isBelowMinimum,
            IsInferred = assessed.Forecast.Inferred,
            LossAlready = consequence * failedAlready,
        };
    }

    /// <summary>
    /// A cost optimum is advice, and the campaign weighs costs itself. The maximum interval of an inferred wall is
    /// met whenever its neighbours are read. The limits behind either still bind.
    /// </summary>
    private static List<NextInspection> Binding(AssessedWall assessed)
    {
        if (assessed.Next.Rule == DueRule.Deferred)
        {
            return [assessed.Next];
        }

        var forecast = assessed.Forecast.Inferred ? assessed.Forecast with { Maximum = null } : assessed.Forecast;
        return [.. DueRules.Limits(forecast, assessed.Settings)];
    }

    /// <summary>
    /// The interval that the wall has now shrinks with its margin, and is never longer than the maximum.
    /// </summary>
    private static DateOnly DueAgain(AssessedWall assessed, DateOnly shutdown)
    {
        var forecast = assessed.Forecast;
        var years = forecast.Maximum!.Years;
        var limit = new[] { forecast.LimitReached, forecast.Safeguards?.LifeEnds }.Min();
        if (limit is { } reached && assessed.Dated() is { } wall && forecast.LastSeen is { } seen)
        {
            double MarginMm(DateOnly date) =>
                Math.Max(0, wall.Thickness(date).Mean - (assessed.Minimum?.StatedMm ?? 0));
            var share = Math.Min(1, MarginMm(shutdown) / Math.Max(1e-9, MarginMm(seen)));
            years = Math.Min(years, share * Math.Max(0, Years.Between(seen, reached)));
        }

        return Years.After(shutdown, years);
    }
}
