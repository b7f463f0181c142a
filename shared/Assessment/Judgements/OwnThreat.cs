using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Judgements;

/// <summary>A threat that an engineer has added to one piece. It has no factor, but a susceptibility, a technique and an interval.</summary>
internal sealed class OwnThreat(ThreatJudgement judgement) : Threat(judgement.Threat, judgement.Threat)
{
    public override string Remedy => "Repair it, or remove its cause.";

    protected override IReadOnlyList<string> UngradedTechniques => [judgement.Technique!];

    /// <summary>Each as it was last described.</summary>
    public static IEnumerable<OwnThreat> Of(EquipmentHistory history) =>
        history
            .Standing.Select(entry => entry.Judgement)
            .OfType<ThreatJudgement>()
            .Where(one => one.IntervalYears is not null)
            .GroupBy(one => one.Threat)
            .Select(versions => new OwnThreat(versions.Last()));

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [new Condition(!(judgement.Date > piece.AsOf), "It had not been added yet.")];

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var susceptibility =
            threat.Damage.Count > 0 ? Susceptibility.High : Susceptibilities.Parse(judgement.Susceptibility!);
        var years = judgement.IntervalYears!.Value;
        var last = threat.Piece.Credits(this).LastOrDefault().Entry?.Date;
        var since = last is null ? "It has never been inspected." : $"It was last inspected on {last.Value.Iso()}.";
        var due = last is { } day ? Years.After(day, years) : judgement.Date ?? threat.Piece.AsOf;
        return new ThreatForecast
        {
            Susceptibility = susceptibility,
            Least = (
                susceptibility switch
                {
                    Susceptibility.High => RiskLevel.MediumHigh,
                    Susceptibility.Low when due >= threat.Piece.AsOf && last is not null => RiskLevel.Low,
                    _ => RiskLevel.Medium,
                },
                Unrated
            ),
            Task = new EquipmentTask(Id, Title, due, $"An engineer has set an interval of {years:0.#} years. {since}")
            {
                Technique = judgement.Technique,
            },
        };
    }
}
