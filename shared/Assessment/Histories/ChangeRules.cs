using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>Decides whether a change may be recorded in a component's life, and gives the fact that records it.</summary>
internal static class ChangeRules
{
    private const double ThickestWallMm = 1_000;
    private const int LongestDeferralYears = 10;

    /// <summary>Decides a change, and applies its facts to the component.</summary>
    /// <exception cref="RefusedException">The change is incomplete, contradicts the history, or would have no effect.</exception>
    public static List<ComponentFact> Apply(
        WorkingComponent component,
        ComponentChange change,
        DateOnly today,
        Stamp stamp
    )
    {
        var endsAnyDate = change is { Kind: ChangeKind.Defer, Date: null };
        var facts =
            change.Cancel && !endsAnyDate
                ? Withdrawal(component, change, today, stamp)
                : [Decide(Concerned(component, change), change, today, stamp, component.Equipment)];
        facts.ForEach(component.Apply);
        return facts;
    }

    /// <summary>For any change but a withdrawal.</summary>
    public static ComponentFact Decide(
        ComponentHistory history,
        ComponentChange change,
        DateOnly today,
        Stamp stamp,
        PlantEquipment? equipment = null
    )
    {
        var reason = ReasonOf(change);
        Require(
            change.ThicknessMm is null or (> 0 and <= ThickestWallMm),
            $"A wall of {change.ThicknessMm} mm is not possible. Give it in mm."
        );

        Require(
            !change.Forward || change.Kind == ChangeKind.Defer,
            "To bring an inspection forward, give the kind defer."
        );
        return change.Kind switch
        {
            ChangeKind.Correct => new ReadingCorrected(Corrected(history, change, today), reason, stamp),
            ChangeKind.Exclude when ConcernNamed(history, change, today) is { } concern => new ConcernClosed(
                concern.Id,
                reason,
                stamp
            ),
            ChangeKind.Exclude => new ReadingExcluded(IdOf(history, change, excluded: false), reason, stamp)
            {
                KeepsRemark = HasTwoFindings(equipment?.Complete(history) ?? history, Find(history, change).Reading),
            },
            ChangeKind.Reinstate => new ReadingReinstated(IdOf(history, change, excluded: true), reason, stamp),
            ChangeKind.Confirm => new ReadingConfirmed(Unconfirmed(history, change), reason, stamp),
            ChangeKind.Replace => new ComponentReplaced(
                ReplacementDate(history, change, today),
                change.ThicknessMm,
                reason,
                stamp
            ),
            ChangeKind.Retire => new ComponentRetired(ServiceDate(history, change, today), reason, stamp),
            ChangeKind.Defer when change.Cancel => Cancellation(history, today, reason, stamp),
            ChangeKind.Defer when change.Forward => Advance(history, change, today, reason, stamp),
            ChangeKind.Defer => new InspectionDeferred(today, DeferredDate(history, change, today), reason, stamp),
            _ => throw new RefusedException(
                "Give the kind of change: correct, exclude, reinstate, confirm, replace, retire, defer, or in a file, bring-forward, cancel-deferral, cancel-replacement or cancel-retirement."
            ),
        };
    }

    private static string ReasonOf(ComponentChange change)
    {
        var reason = change.Reason?.Trim() ?? "";
        Require(reason.Length > 0, "A change needs a reason. Say why, for those who review the record later.");
        Require(
            reason.Length <= 2_000 && !reason.Contains('\0', StringComparison.Ordinal),
            "The reason must be plain text of at most 2,000 characters."
        );
        return reason;
    }

    private static bool IsOfReading(ComponentChange change) =>
        change.Kind is ChangeKind.Correct or ChangeKind.Exclude or ChangeKind.Reinstate or ChangeKind.Confirm;

    /// <summary>A change to one reading is judged without the others, or a batch of them would be quadratic.</summary>
    private static ComponentHistory Concerned(WorkingComponent component, ComponentChange change) =>
        IsOfReading(change) && component.Narrowed(change.Reading) is { Readings: [_, ..] } narrowed
            ? narrowed
            : component.Whole();

    private static List<ComponentFact> Withdrawal(
        WorkingComponent component,
        ComponentChange change,
        DateOnly today,
        Stamp stamp
    )
    {
        var history = component.Whole();
        var namesConcern =
            Concerns.IsOfRemark(change.Reading)
            || history.Concerns.Any(recorded => recorded.Concern.Id == change.Reading);
        var index = Withdrawals.IndexOf(
            component.Stream,
            change,
            IsOfReading(change) && !namesConcern ? Find(history, change).Reading.Id : null
        );
        Require(
            index >= 0,
            $"'{history.Details.Id}' has no such change{(change.Date is { } day ? $" with the date {day.Iso()}" : "")} to withdraw. Its page lists what is recorded.",
            RefusalKind.NotFound
        );
        return Withdrawals.Decide(component.Stream, index, ReasonOf(change), today, stamp);
    }

    private static bool HasTwoFindings(ComponentHistory history, Reading reading)
    {
        if (Remarks.FindingIn(reading.Note) is null)
        {
            return false;
        }

        var details = PipeColumns.Complete(history.Details);
        return reading.ColdMm() < WallLimits.MinimumOrNull(details, details.NominalMm, PlantSettings.Default.Plant);
    }

    private static string Unconfirmed(ComponentHistory history, ComponentChange change)
    {
        Require(
            Find(history, change).Status != ReadingStatus.Confirmed,
            "That reading is confirmed already.",
            RefusalKind.Conflict
        );
        return IdOf(history, change, excluded: false);
    }

    private static Reading Corrected(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        var old = Find(history, change).Reading;
        var corrected = change.CorrectDetails(old) with
        {
            Date = change.Date is null ? old.Date : PastDate(history, change, today),
            ThicknessMm = change.ThicknessMm ?? old.ThicknessMm,
        };
        if (change.ThicknessMm is { } mm)
        {
            corrected = WithDetailsAt(corrected, mm);
        }

        Require(
            change.TemperatureCorrected is null || old.TemperatureC is not null,
            $"Reading '{old.Id}' has no temperature, so nothing is corrected for it."
        );
        Require(
            corrected != old,
            $"The correction leaves reading '{old.Id}' as it is. Give a new thickness, date or error."
        );
        return corrected;
    }

    /// <summary>A corrected value belongs to the thinnest position. Another position may be the thinnest then.</summary>
    private static Reading WithDetailsAt(Reading reading, double mm)
    {
        if (reading.Flaw is { } flaw)
        {
            reading = reading with { Flaw = flaw with { DepthMm = Math.Max(0, Math.Round(flaw.WallMm - mm, 6)) } };
        }

        if (reading.Positions?.ToDictionary() is not { Count: > 0 } positions)
        {
            return reading;
        }

        var thinnest = positions
            .OrderBy(position => position.Key, StringComparer.Ordinal)
            .MinBy(position => position.Value);
        positions[thinnest.Key] = mm;
        return reading with { Positions = positions, ThicknessMm = positions.Values.Min() };
    }

    /// <summary>The open concern that a change names by its id, or by its date if no reading of that date counts.</summary>
    private static WallConcern? ConcernNamed(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        var open = Concerns.OpenOn(today, history);
        var named = open.Find(concern => concern.Id == change.Reading);
        if (
            named is null
            && !history.Readings.Any(recorded =>
                recorded.Status != ReadingStatus.Excluded && recorded.Reading.Date.Iso() == change.Reading
            )
        )
        {
            named = open.Find(concern => concern.Date.Iso() == change.Reading);
        }

        Require(
            named?.InQuarantine != true,
            "That entry waits in quarantine. Release or discard it there.",
            RefusalKind.Conflict
        );
        return named;
    }

    private static string IdOf(ComponentHistory history, ComponentChange change, bool excluded)
    {
        var (reading, status) = Find(history, change);
        Require(
            (status == ReadingStatus.Excluded) == excluded,
            excluded
                ? $"Reading '{reading.Id}' is not excluded, so it counts already."
                : $"Reading '{reading.Id}' is excluded. Reinstate it first.",
            RefusalKind.Conflict
        );
        return reading.Id;
    }

    private static RecordedReading Find(ComponentHistory history, ComponentChange change)
    {
        Require(!string.IsNullOrEmpty(change.Reading), "Name the reading, by its id or its date (YYYY-MM-DD).");
        var matches = history.Readings.Where(recorded => recorded.Reading.Id == change.Reading).ToList();
        if (matches.Count == 0)
        {
            matches = history.Readings.Where(recorded => recorded.Reading.Date.Iso() == change.Reading).ToList();
        }

        Require(
            matches.Count > 0,
            $"'{history.Details.Id}' has no reading '{change.Reading}'. Give a reading's id or date.",
            RefusalKind.NotFound
        );
        Require(
            matches.Count == 1,
            $"'{history.Details.Id}' has {matches.Count} readings on {change.Reading}. Give one id: {string.Join(", ", matches.Take(8).Select(m => m.Reading.Id))}."
        );
        return matches[0];
    }

    private static DateOnly ReplacementDate(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        var date = ServiceDate(history, change, today);
        Require(
            history.Replacements.All(earlier => earlier.On != date),
            $"A replacement on {date.Iso()} is recorded already.",
            RefusalKind.Conflict
        );
        return date;
    }

    private static DateOnly DeferredDate(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        RequireInService(history);
        Require(
            change.Date > today && change.Date <= today.AddYears(LongestDeferralYears),
            "Give the date to defer to: after today, and within ten years."
        );
        return change.Date.GetValueOrDefault();
    }

    private static InspectionAdvanced Advance(
        ComponentHistory history,
        ComponentChange change,
        DateOnly today,
        string reason,
        Stamp stamp
    )
    {
        RequireInService(history);
        Require(change.Date >= today, "Give the date by which to inspect: today, or later.");
        var life = ComponentLife.On(today, history);
        Require(
            life.Deferral is not null || !(change.Date > life.Field?.Advance?.By),
            $"'{history.Details.Id}' is brought forward to {life.Field?.Advance?.By.Iso()} already, so that would put it off. Defer it instead.",
            RefusalKind.Conflict
        );
        var readToday = life.Wall.Readings.Count(recorded => recorded.Reading.Date == today);
        return new InspectionAdvanced(today, change.Date.GetValueOrDefault(), readToday, reason, stamp);
    }

    private static DeferralCancelled Cancellation(ComponentHistory history, DateOnly today, string reason, Stamp stamp)
    {
        var life = ComponentLife.On(today, history);
        Require(
            life is { Deferral: not null } or { Field.Advance: not null },
            $"'{history.Details.Id}' has no deferral to cancel. A deferral ends by itself once the wall is read or replaced.",
            RefusalKind.Conflict
        );
        return new DeferralCancelled(reason, stamp)
        {
            KeepsAdvance = life is { Deferral: not null, Field.Advance: not null },
        };
    }

    private static DateOnly ServiceDate(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        RequireInService(history);
        return PastDate(history, change, today);
    }

    private static DateOnly PastDate(ComponentHistory history, ComponentChange change, DateOnly today)
    {
        var date = change.Date ?? throw new RefusedException("Give the date on which it happened.");
        Require(date <= today, $"{date.Iso()} is in the future. Record a change once it has happened.");
        Require(
            !(date < history.Details.Installed),
            $"{date.Iso()} is before '{history.Details.Id}' was installed, on {history.Details.Installed?.Iso()}. Correct one of the two dates."
        );
        return date;
    }

    private static void RequireInService(ComponentHistory history) =>
        Require(
            history.Retired is null,
            $"'{history.Details.Id}' was retired on {history.Retired?.Iso()}. Register its successor under a new id, or withdraw the retirement.",
            RefusalKind.Conflict
        );

    private static void Require(bool condition, string otherwise, RefusalKind kind = RefusalKind.Invalid)
    {
        if (!condition)
        {
            throw new RefusedException(otherwise, kind);
        }
    }
}
