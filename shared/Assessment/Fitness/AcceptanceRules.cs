using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Fitness;

/// <summary>
/// An accepted assessment or derating lets a wall below its minimum run on, until it expires or the facts change.
/// </summary>
internal static class AcceptanceRules
{
    /// <summary>An acceptance expires within this time.</summary>
    private const int LongestYears = 10;

    /// <summary>Pressures that differ only by the rounding of a unit are the same.</summary>
    public const double SamePressureMpa = 1e-6;

    /// <exception cref="RefusedException">The method does not show the wall to be fit until that day.</exception>
    public static FitnessAccepted Decide(
        ComponentHistory history,
        ComponentAssessment figures,
        AcceptanceRequest request,
        Stamp stamp
    )
    {
        Require.Text("The reason for accepting it", request.Reason);
        var method = ThinAreaMethod.Named(request.Method);
        var today = figures.AsOf;
        if (figures.Concerns is [var concern, ..])
        {
            throw Conflict($"'{figures.Id}' has another finding. Close that first. {concern.Sentence}");
        }

        if (!figures.Flags.Contains(ComponentFlags.BelowMinimum) && figures is { Findings: null, Acceptance: null })
        {
            throw Conflict(
                $"'{figures.Id}' is not below its minimum, so there is nothing to accept. To put its inspection off, defer it."
            );
        }

        if (request.Until <= today || request.Until > today.AddYears(LongestYears))
        {
            throw new RefusedException(
                "Give the day on which the acceptance expires: after today, and within ten years."
            );
        }

        var area = ComponentThinArea.Of(history, figures, request.Sizing ?? new ThinAreaSizing());
        if (Objection(ThinAreas.Assess(area, today), method, request.Until) is { } objection)
        {
            throw Conflict($"'{figures.Id}' cannot be accepted. {objection}");
        }

        if (AcceptanceLapse.HigherPressure(area, history.Inherited?.Basis.OperatingPressureMpa) is { } higher)
        {
            throw Conflict($"'{figures.Id}' cannot be accepted. {higher} Lower the pressure in the list first.");
        }

        var isDerated = area.OperatingPressureMpa < history.Details.PressureMpa - SamePressureMpa;
        return new FitnessAccepted(today, request.Until, method.Id, area, isDerated, request.Reason.Trim(), stamp)
        {
            RiseFactor = figures.ComingRise?.Factor,
            Row = history.Inherited is null ? null : history.Details,
        };
    }

    /// <summary>Takes away the limits that only say that the wall is below its minimum, and adds the expiry.</summary>
    public static IEnumerable<NextInspection> Limits(Acceptance acceptance, IEnumerable<NextInspection> limits)
    {
        string[] kept =
        [
            Safeguards.PossibleHole,
            Safeguards.OpenFinding,
            Safeguards.AcceptanceDoubted,
            Safeguards.BroughtForward,
            Safeguards.MissedPosition,
        ];
        var what = acceptance.Derated ? "a derating" : "an assessment";
        var reason =
            $"Below minimum, but {acceptance.Approver} accepted {what} for {acceptance.PressureMpa:0.##} MPa ({ThinAreaMethod.Named(acceptance.Method).Title}), which expires on this date.";
        return limits
            .Where(limit =>
                limit.Rule is DueRule.MaximumInterval or DueRule.NotAssessed || kept.Contains(limit.Safeguard)
            )
            .Prepend(
                new NextInspection(acceptance.Until, reason, DueRule.RiskLimit)
                {
                    Safeguard = Safeguards.AcceptanceExpires,
                }
            );
    }

    /// <summary>Null unless the forecast doubts an acceptance that has not lapsed.</summary>
    public static string? Doubt(ComponentAssessment wall) =>
        wall.Acceptance?.Doubted is { } doubt
            ? $"Its acceptance is in doubt. {doubt} Read the wall, or assess it again."
            : null;

    private static string? Objection(ThinAreaResult result, ThinAreaMethod method, DateOnly until)
    {
        if (result.Input.OperatingPressureMpa is null)
        {
            return "Give the pressure at which it is to run.";
        }

        if (result.MustRepair)
        {
            return "The patch is deeper than 80% of the wall, and must be repaired.";
        }

        return method.Pick(result) switch
        {
            null => result.Notes.First(note => note.StartsWith(method.Title, StringComparison.Ordinal)),
            { SafePressureMpa: null } =>
                "A safe pressure needs the allowable stress and the yield strength. Add them to its register row.",
            { Fit: false, SafePressureMpa: var safe } =>
                $"{method.Title} allows only {safe:0.00} MPa today. Derate it, or repair it.",
            { FitUntil: { } last } when last < until =>
                $"By {method.Title} it is fit only until {last.Iso()}. Give an earlier expiry, or a lower pressure.",
            _ => null,
        };
    }

    private static RefusedException Conflict(string message) => new(message, RefusalKind.Conflict);
}
