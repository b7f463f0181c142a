using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Judgements;

/// <summary>What an engineer may say of a threat. Whatever would have no effect is refused.</summary>
internal static class JudgementRules
{
    private const int LongestYears = 10;

    /// <summary>The judgement in its standard spelling, as of a day.</summary>
    /// <exception cref="RefusedException">It cannot be taken.</exception>
    public static ThreatJudgement Standardised(ThreatJudgement given, PlantEquipment plant, DateOnly today)
    {
        plant = plant.On(today);
        var history = plant.List.HistoryOf(given.Equipment ?? "") is { Row: not null } listed
            ? listed
            : throw EquipmentRules.NotListed(given.Equipment);
        Require.Text("The threat", given.Threat, TextRules.LongestName);
        Require.Text("The reason", given.Reason);
        Require.OptionalText("The technique", given.Technique, TextRules.LongestName);
        var subject = Subjects.Find(given.Threat, history);
        var judgement = given with
        {
            Threat = subject?.Id ?? (Words.Key(given.Threat) == Thinning.Id ? Thinning.Id : given.Threat.Trim()),
            Verdict = EquipmentRules.Chosen(JudgementColumns.Verdict, given.Verdict)
                ?? throw new RefusedException("The verdict is missing. Give one."),
            Reason = given.Reason.Trim(),
            Susceptibility = EquipmentRules.Chosen(JudgementColumns.Susceptibility, given.Susceptibility),
            Technique = string.IsNullOrWhiteSpace(given.Technique) ? null : Techniques.Named(given.Technique),
            Date = today,
        };
        if (judgement.Until <= today || judgement.Until > today.AddYears(LongestYears))
        {
            throw new RefusedException($"Give a day after {today.Iso()}, and within {LongestYears} years of it.");
        }

        var piece = new PieceFacts(history, plant, [], today);
        var objection = OfForm(judgement, subject) ?? (subject is null ? null : OfEffect(judgement, subject, piece));
        return objection is null ? judgement : throw new RefusedException(objection);
    }

    /// <summary>Null if a deferral moves its task.</summary>
    /// <param name="piece">As it is assessed with the deferral.</param>
    public static string? OfDeferral(ThreatJudgement deferral, EquipmentAssessment piece) =>
        piece.Tasks.FirstOrDefault(task => task.Id == deferral.Threat) switch
        {
            null => $"It has no task for {deferral.Threat}, so there is nothing to defer.",
            { VoidDeferral: { } refused } => $"The task cannot be deferred. {refused.Why}",
            { Deferral: null } task => $"The task is due on {task.Date.Iso()}. Give a later day.",
            _ => null,
        };

    private static string? OfForm(ThreatJudgement judgement, Subject? subject)
    {
        var isOwn = subject is null or OwnThreat && judgement.Threat != Thinning.Id;
        var isAdded = isOwn && judgement.Verdict == Verdicts.Credible;
        return judgement switch
        {
            { Threat: Thinning.Id } => "Thinning follows from the walls. Decide on those.",
            _ when isAdded
                    && judgement is not { Susceptibility: not null, Technique: not null, IntervalYears: not null } =>
                $"{Problem.Quote(judgement.Threat)} is not one of the product's threats. To add it as your own, give its susceptibility, a technique and an interval.",
            _ when isAdded
                    && (
                        TextRules.CheckName(judgement.Threat, "threat")
                        ?? JudgementColumns.Interval.Check(judgement.IntervalYears)
                    )
                        is { } problem => $"{problem}",
            _ when isAdded && judgement.Threat.AsSpan().ContainsAny(InspectionSheet.Separators) =>
                "A threat's name cannot hold a comma, a semicolon or a plus sign. Reword it.",
            _ when subject is null && !isAdded =>
                $"{Problem.Quote(judgement.Threat)} is not a known threat or task. Check the name.",
            not { Technique: null, IntervalYears: null } when !isAdded =>
                "Only a threat of your own has a technique and an interval. Leave them out.",
            { Verdict: Verdicts.Credible or Verdicts.RuledOut } when subject is { CanBeOverruled: false } =>
                "The codes' inspections cannot be overruled. Defer the task instead.",
            { Susceptibility: not null }
                when !isAdded
                    && (judgement.Verdict != Verdicts.Credible || subject is not Threat { HasSusceptibility: true }) =>
                "Only a credible kind of cracking has a susceptibility. Leave it out.",
            { Verdict: Verdicts.OnStream, Threat: not InternalInspection.Name } =>
                "Only the internal inspection can be replaced by an on-stream one.",
            { Verdict: Verdicts.Deferred, Until: null } => "Give the day to which it is deferred.",
            { Verdict: not (Verdicts.Deferred or Verdicts.Accepted), Until: not null } =>
                "Only a deferral and an acceptance have an end. Leave it out.",
            _ => null,
        };
    }

    private static string? OfEffect(ThreatJudgement judgement, Subject subject, PieceFacts piece)
    {
        var isDamaged = piece.Log.Unrepaired(subject.Id).Count > 0;
        var screened = subject is Threat threat && piece.Has(threat) ? ScreenedThreat.Of(threat, piece) : null;
        var needsJudging = screened is { IsCredible: true, Forecast.NeedsJudging: true };
        return judgement switch
        {
            _ when !piece.Has(subject) && !isDamaged =>
                $"Its kind of equipment does not have {subject.Id}. Check the name, or add a threat of your own.",
            { Verdict: Verdicts.RuledOut } or { Susceptibility: not (null or "high") } when isDamaged =>
                "Such damage has been found on it, and is not repaired. Record the repair, or exclude the inspection.",
            { Verdict: Verdicts.RuledOut } when piece.Log.Damage(subject.Id) is [.., var found] =>
                $"Such damage was found on it on {found.Date.Iso()}, so it cannot be ruled out. Give it another susceptibility, or exclude that inspection.",
            { Verdict: Verdicts.Accepted } when screened?.Forecast?.LifeEnds is { } end && judgement.Until > end =>
                $"At its rate, the wall that was measured holds the pressure only until {end.Iso()}. Give an earlier day, or repair it.",

            { Verdict: Verdicts.Accepted, Until: null } when isDamaged =>
                "Give the day until which the damage is fit for service.",
            { Verdict: Verdicts.Accepted } when !isDamaged && !needsJudging =>
                "There is nothing to accept: it has no such damage, and no credible threat that lacks a factor. Overrule the threat, or defer its task.",
            _ => null,
        };
    }
}
