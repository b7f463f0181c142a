using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Adds what a listed piece's threats and tasks say to its assessment.</summary>
internal sealed class ThreatReport(PieceThreats piece, PieceLeaks leaks, DateOnly horizon)
{
    private const int OutlookSteps = 5;

    private DateOnly AsOf => piece.Facts.AsOf;

    /// <param name="known">With no threat but thinning.</param>
    /// <param name="atWorst">The threats with the worst answer to every open question.</param>
    public EquipmentAssessment Complete(EquipmentAssessment known, LeakSum atWorst)
    {
        var byRisk = new RiskTasks(leaks, AsOf, horizon);
        var tasks = PieceTasks.Of(piece, leaks, byRisk);
        var plan = AsScheduled(byRisk.Plan, tasks);
        var kind = piece.Model.KindOf(piece.Facts.Kind);
        var days = OutlookDays(plan);
        var thinning = known.Threats.Select(figures =>
            figures with
            {
                Outlook = days.ConvertAll(leaks.Thinning.LeaksOn),
            }
        );
        var credible = piece.Screened.Where(threat => threat.IsCredible).Select(threat => Figures(threat, days));
        return known with
        {
            CorrosionLoop = piece.Facts.Row.Text(ServiceColumns.Loop),
            Threats = [.. thinning.Concat(credible).OrderByDescending(threat => (float?)threat.LeaksPerYear)],
            RuledOut =
            [
                .. piece
                    .Screened.Where(threat => threat.RuledOut is not null)
                    .Select(threat => new RuledOutThreat(threat.Threat.Id, threat.Threat.Title, threat.RuledOut!)),
            ],
            Unscreened =
            [
                .. piece.Screened.Where(threat => threat.IsUnscreened).Select(threat => Unscreened(threat, atWorst)),
            ],
            Findings = piece.Findings,
            Tasks = tasks,
            Panels =
            [
                .. kind?.Panels(piece.Facts) ?? [],
                .. piece.Screened.SelectMany(threat => threat.Forecast?.Panels ?? []),
            ],
            TargetLeaksPerYear = leaks.Target.LeaksPerYear,
            Outlook = days.ConvertAll(day => new OutlookDay(day, leaks.On(day), leaks.On(day, plan))),
            Gaps = [.. known.Gaps, .. Gaps()],
            Flags = [.. known.Flags, .. FlagsOf(tasks)],
            Notes =
            [
                .. piece.Findings.Select(finding => finding.Text),
                .. known.Notes,
                .. piece.Reviews,
                .. ChangeWording.Overridden(piece.Facts.History),
            ],
        };
    }

    private static IEnumerable<string> FlagsOf(List<EquipmentTask> tasks)
    {
        if (tasks.Exists(task => task.Deferral is not null))
        {
            yield return ComponentFlags.Deferred;
        }

        if (tasks.Exists(task => task.VoidDeferral is not null))
        {
            yield return ComponentFlags.DeferralVoid;
        }
    }

    /// <summary>A deferral moves its inspection, and one that is overdue is supposed to be done today.</summary>
    private Dictionary<string, PlannedInspection> AsScheduled(
        IReadOnlyDictionary<string, PlannedInspection> plan,
        List<EquipmentTask> tasks
    ) =>
        tasks
            .Where(task => plan.ContainsKey(task.Id) || piece.SubjectOf(task.Id) is Threat { IsRatedInLeaks: true })
            .ToDictionary(
                task => task.Id,
                task => new PlannedInspection(
                    task.Date > AsOf ? task.Date : AsOf,
                    plan.GetValueOrDefault(task.Id)?.Grade ?? 'A'
                )
            );

    /// <summary>Evenly spaced, and on both sides of each inspection.</summary>
    private List<DateOnly> OutlookDays(Dictionary<string, PlannedInspection> plan)
    {
        var even = Enumerable
            .Range(0, OutlookSteps + 1)
            .Select(step => AsOf.AddDays((horizon.DayNumber - AsOf.DayNumber) * step / OutlookSteps));
        var steps = plan
            .Values.Select(planned => planned.Date)
            .Where(day => day > AsOf && day <= horizon)
            .SelectMany(day => new[] { day.AddDays(-1), day });
        return [.. even.Union(steps).Order()];
    }

    private ThreatFigures Figures(ScreenedThreat threat, List<DateOnly> days)
    {
        var forecast = threat.Forecast!;
        var figures = new ThreatFigures(threat.Threat.Id, threat.Threat.Title)
        {
            Susceptibility = forecast.Susceptibility?.InWords(),
            RateMmPerYear = forecast.RateMmPerYear,
            CharacteristicLifeYears = forecast.CharacteristicLifeYears,
            Inputs = threat.Case.Inputs,
            Notes = threat.Case.Notes,
        };
        if (forecast.Factor is not { } factor)
        {
            return figures;
        }

        double? FactorOn(DateOnly day) => threat.Threat.IsRatedInLeaks ? null : factor(day, null);
        var greatest = leaks
            .Threats.Threats.Where(other => other.Threat.Family == threat.Threat.Family)
            .MaxBy(other => (float)leaks.Threats.Of(other, AsOf))!;
        return figures with
        {
            DamageFactor = FactorOn(AsOf),
            LeaksPerYear = leaks.Threats.Of(threat, AsOf),
            Horizon = new ThreatHorizon(FactorOn(horizon), leaks.Threats.Of(threat, horizon)),
            Outlook = days.ConvertAll(day => leaks.Threats.Of(threat, day)),
            Notes =
                greatest == threat
                    ? figures.Notes
                    :
                    [
                        .. figures.Notes,
                        $"Today it adds nothing, since only the greatest of its family counts, which is {greatest.Threat.Id}.",
                    ],
        };
    }

    private UnscreenedThreat Unscreened(ScreenedThreat threat, LeakSum atWorst) =>
        new(
            threat.Threat.Id,
            threat.Threat.Title,
            string.Join(
                ' ',
                threat.Asked.Select(ScreeningQueue.QuestionOf).Prepend(threat.ReopenedBy?.Question).OfType<string>()
            ),
            [.. threat.Asked.Select(field => field.Header)]
        )
        {
            IsCounted = threat.IsCounted,
            MostLeaksPerYear = atWorst.Threats.FirstOrDefault(worst => worst.Threat == threat.Threat) is { } rated
                ? atWorst.Of(rated, AsOf)
                : null,
        };

    /// <summary>With the true values, a threat could be anything from nothing to what is taken.</summary>
    private IEnumerable<MissingValue> Gaps()
    {
        foreach (var threat in leaks.Threats.Threats.Where(threat => threat.Case.Assumed.Count > 0))
        {
            var missing = threat.Asked.Union(threat.Case.Assumed).ToList();
            var without = leaks.Thinning.LeaksOn(AsOf) + leaks.Threats.Without(threat).On(AsOf);
            yield return new MissingValue(
                missing[0].Header,
                $"{threat.Threat.Title} is taken at its worst, for want of {string.Join(", ", missing.Select(field => field.Header))}.",
                leaks.RiskOf(without).RiskPerYear,
                leaks.RiskOf(leaks.On(AsOf)).RiskPerYear
            );
        }
    }
}
