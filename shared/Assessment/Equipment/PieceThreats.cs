using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Every threat's verdict for a listed piece, and the damage that has been found on it.</summary>
internal sealed class PieceThreats
{
    public PieceThreats(PieceFacts facts, ModelVersion model)
    {
        (Facts, Model) = (facts, model);
        var screened = model
            .ThreatsOf(facts.Kind)
            .Concat(OwnThreat.Of(facts.History))
            .Select(threat => ScreenedThreat.Of(threat, facts))
            .ToList();

        // A file keeps no record of what was emptied. One gap in a row that answers all else is taken for such a cell.
        var isLastQuestion = screened.SelectMany(threat => threat.Asked).Distinct().Count() == 1;
        Screened = screened.ConvertAll(threat =>
            isLastQuestion && threat is { Asked.Count: > 0, IsCounted: false }
                ? ScreenedThreat.Of(threat.Threat, facts, isAtWorst: true)
                : threat
        );
        Findings = Acceptances.OpenFindings(facts);
    }

    public PieceFacts Facts { get; }

    public ModelVersion Model { get; }

    public List<ScreenedThreat> Screened { get; }

    public List<DamageFinding> Findings { get; }

    /// <summary>What has damage that is not repaired, but that an engineer has assessed as fit for service.</summary>
    public IEnumerable<(Subject Subject, Judged Given)> AcceptedDamage =>
        from subject in AllSubjects
        where Facts.Log.Unrepaired(subject.Id).Count > 0 && !HasFinding(subject.Id)
        select (subject, Acceptances.Of(subject, Facts)!.Given);

    public IEnumerable<string> Reviews => Screened.Select(threat => threat.Review).OfType<string>();

    private IEnumerable<Subject> AllSubjects =>
        Screened.Select(Subject (threat) => threat.Threat).Concat(Model.CodeInspectionsOf(Facts.Kind));

    public Subject? SubjectOf(string id) => AllSubjects.FirstOrDefault(subject => subject.Id == id);

    public bool HasFinding(string subject) => Findings.Exists(finding => finding.Threat == subject);

    /// <summary>All that are not ruled out and have a factor, with the worst answer to every open question.</summary>
    public List<ScreenedThreat> AtWorst() =>
        [
            .. Screened
                .Where(threat => threat.Forecast?.Factor is not null)
                .Select(threat =>
                    threat.Case.CouldBeWorse ? ScreenedThreat.Of(threat.Threat, Facts, isAtWorst: true) : threat
                ),
        ];

    /// <summary>The levels below which the piece cannot be, each with its cause.</summary>
    public IEnumerable<(RiskLevel Level, string Cause)> LeastLevels()
    {
        foreach (var finding in Findings)
        {
            yield return (SubjectOf(finding.Threat)?.LevelOfFinding ?? RiskLevel.High, "it has an open finding");
        }

        foreach (var threat in Screened.Where(threat => threat is { IsCredible: true, Forecast.Least: not null }))
        {
            yield return threat.Forecast!.Least!.Value;
        }

        (bool Applies, string Cause)[] doubts =
        [
            (Screened.Exists(threat => threat.IsUnscreened), "some of its threats are unscreened"),
            (AcceptedDamage.Any(), "it runs with damage that is accepted"),
            (Reviews.Any(), "an overruling needs a review"),
        ];
        foreach (var (_, cause) in doubts.Where(doubt => doubt.Applies))
        {
            yield return (RiskLevel.Medium, cause);
        }
    }

    public IEnumerable<(bool Applies, string Flag)> Flags() =>
        [
            (Screened.Exists(threat => threat.IsUnscreened), EquipmentFlags.Unscreened),
            (
                Screened.Exists(threat =>
                    threat is { IsCredible: true, Forecast: { NeedsJudging: true, Least.Level: > RiskLevel.Low } }
                ),
                EquipmentFlags.Unjudged
            ),
            (
                Screened.Exists(threat => threat.IsCounted && threat.Case.Assumed.Count > 0),
                EquipmentFlags.ThreatAssumed
            ),
            (Reviews.Any(), EquipmentFlags.ReviewOverruling),
            (AcceptedDamage.Any(), ComponentFlags.Accepted),
        ];
}
