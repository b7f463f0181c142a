using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>The tasks that a piece's targets call for.</summary>
internal sealed class RiskTasks
{
    /// <summary>Readings are planned wall by wall. The other threats leave thinning what it needs, up to this share of the target.</summary>
    private const double ThinningShare = 0.5;

    private readonly PieceLeaks leaks;
    private readonly InspectionSearch search;
    private readonly DateOnly asOf;
    private readonly DateOnly horizon;

    public RiskTasks(PieceLeaks leaks, DateOnly asOf, DateOnly horizon)
    {
        (this.leaks, this.asOf, this.horizon) = (leaks, asOf, horizon);
        search = new InspectionSearch(ShareOfThinning, Limit, asOf, horizon);
        search.Run(leaks.Threats.WithFactors());
    }

    /// <summary>By the id of the threat. One that is overdue is supposed to be done today.</summary>
    public IReadOnlyDictionary<string, PlannedInspection> Plan => search.Plan;

    private double Limit => leaks.Target.LeaksPerYear;

    public IEnumerable<EquipmentTask> All()
    {
        foreach (var threat in leaks.Threats.Threats)
        {
            var isBeyond = search.Beyond.TryGetValue(threat.Threat.Id, out var day);
            if (Plan.GetValueOrDefault(threat.Threat.Id) is var planned && (planned is not null || isBeyond))
            {
                yield return Of(threat, planned?.Date ?? day, planned, isBeyond);
            }
        }

        if (Thins(horizon) && leaks.On(horizon) > Limit)
        {
            yield return OfThinning();
        }
    }

    private double ShareOfThinning(DateOnly day) => Math.Min(leaks.Thinning.LeaksOn(day), ThinningShare * Limit);

    private bool Thins(DateOnly day) => leaks.Thinning.LeaksOn(day) > ThinningShare * Limit;

    private string Passing(DateOnly day) =>
        day <= asOf
            ? $"The equipment is beyond its target of {leaks.Target.Name}."
            : $"The equipment passes its target of {leaks.Target.Name} on this date.";

    private EquipmentTask Of(ScreenedThreat threat, DateOnly day, PlannedInspection? planned, bool isBeyond)
    {
        var (id, tables) = (threat.Threat.Id, threat.Case.Piece.Tables);
        var way = planned is null ? null : tables.Get(threat.Threat.Grades!).WayTo(planned.Grade);
        var outcome = isBeyond
            ? "No inspection keeps it within the target."
            : $"Grade {planned!.Grade} is the least that keeps it within the target until {horizon.Iso()}.";
        var doubt =
            threat.IsUnscreened ? " The threat is unscreened, and counted at its worst, so answer its question first."
            : threat.Case.Assumed.Count > 0
                ? " Some of its inputs are missing and taken at their worst, so give those first."
            : "";
        return new EquipmentTask(
            id,
            threat.Threat.Title,
            day > asOf ? day : DueSince(threat),
            $"{Passing(day)} {outcome}{doubt}"
        )
        {
            Grade = planned?.Grade.ToString(),
            Technique = way?.Technique ?? threat.Threat.TechniquesIn(tables).FirstOrDefault(),
            CoveragePercent = way?.CoveragePercent,
            Remedy = isBeyond ? threat.Threat.Remedy : null,
            Before = leaks.RiskOf(leaks.On(horizon, Plan.Where(one => one.Key != id).ToDictionary())),
            After = leaks.RiskOf(leaks.On(horizon, Plan)),
        };
    }

    /// <summary>
    /// The day on which the threat alone passed the target, since it was last inspected. That is today where only the sum
    /// has, or where the figure rests on assumptions.
    /// </summary>
    private DateOnly DueSince(ScreenedThreat threat)
    {
        var (piece, log) = (threat.Case.Piece, threat.Case.Piece.Log);
        var known = log
            .Entries.Where(entry => entry.Inspection.Work is not null)
            .Concat(threat.Case.Damage)
            .Concat(piece.Credits(threat.Threat).Select(credit => credit.Entry))
            .Select(entry => (DateOnly?)entry.Date)
            .Append(log.InService)
            .Max();
        var passed =
            known is { } from && from < asOf && threat.Case.Assumed.Count == 0
                ? InspectionSearch.FirstDay(from, asOf, day => leaks.Threats.Of(threat, day) > Limit)
                : asOf;

        // The list says how it runs today, and not that it has run so from its first day.
        return passed == log.InService ? asOf : passed;
    }

    private EquipmentTask OfThinning()
    {
        var day = InspectionSearch.FirstDay(asOf, horizon, one => Thins(one) && leaks.On(one) > Limit);
        var isFloor = leaks.Thinning.LeaksOn(horizon) <= leaks.Thinning.Floor;
        var work = isFloor
            ? "Even the least frequency of a leak is too much for its consequence."
            : $"{leaks.Thinning.Notes().First()} Only a reading can show what is left.";
        return new EquipmentTask(Thinning.Id, Thinning.Title, day, $"{Passing(day)} {work}")
        {
            Technique = isFloor ? null : "thickness-readings",
            Remedy = isFloor
                ? "Lower its consequence, by better detection, isolation or mitigation."
                : "If readings confirm the loss, repair or replace the wall.",
            Before = leaks.RiskOf(leaks.On(horizon, Plan)),
        };
    }
}
