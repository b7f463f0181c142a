using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Inspections;

internal sealed class JudgeThreatsRule : HistoryRule<JudgeThreats, JudgeThreatsRule.State, Receipt>
{
    private const int Most = 2_000;

    /// <summary>A fact stays well under a megabyte.</summary>
    private const int InFact = 200;

    public override void Check(JudgeThreats command)
    {
        if (command.Judgements is not { Count: > 0 and <= Most } || command.Judgements.Contains(null))
        {
            throw new RefusedException($"Give from 1 to {Most:N0} judgements.");
        }
    }

    /// <summary>A task's day can rest on the walls, so a deferral needs their forecasts.</summary>
    public override async Task<State> LoadAsync(IHistorySource source, JudgeThreats command)
    {
        var deferred = command
            .Judgements.Where(one => JudgementColumns.Verdict.Choices!.Parse(one.Verdict ?? "") is Verdicts.Deferred)
            .Select(one => one.Equipment)
            .ToHashSet();
        var circuits = new List<CircuitHistory>();
        if (deferred.Count > 0)
        {
            var rows = (await source.RegisterAsync(null)).Values.Where(row =>
                deferred.Contains(EquipmentCircuits.NameIn(row))
            );
            foreach (var id in rows.Select(row => row.Circuit).Distinct())
            {
                circuits.Add(await source.CircuitAsync(id));
            }
        }

        return new State(await source.EquipmentAsync(), circuits, source.Model);
    }

    public override Decision<Receipt> Decide(State state, JudgeThreats command, Occasion now)
    {
        var judgements = command
            .Judgements.Select(given => Standardised(given, state.Plant, now.Today))
            .Distinct()
            .Where(judgement => !Stands(judgement, state.Plant, now.Today))
            .ToList();
        List<EquipmentFact> facts =
        [
            .. judgements
                .Chunk(InFact)
                .Select(page => new ThreatsJudged(now.NewId, page, page[0].Reason, now.Stamp(command.By))),
        ];
        if (judgements.FindAll(judgement => judgement.Verdict == Verdicts.Deferred) is [_, ..] deferrals)
        {
            var walls = state.Circuits.SelectMany(circuit => state.Model.AssessOrReport(circuit, now.Today).Components);
            var after = new PlantEquipment(state.Plant.List.With(facts), state.Plant.Settings);
            var pieces = state.Model.AssessEquipment(
                after,
                walls,
                now.Today,
                only: [.. deferrals.Select(deferral => deferral.Equipment).Distinct()]
            );
            foreach (var deferral in deferrals)
            {
                var piece = pieces.First(one =>
                    one.Id == deferral.Equipment && !one.Flags.Contains(EquipmentFlags.NotListed)
                );
                if (JudgementRules.OfDeferral(deferral, piece) is { } objection)
                {
                    throw Refused(deferral, objection, RefusalKind.Conflict);
                }
            }
        }

        return Decision.Record([.. facts.Select(fact => new NewFact(StreamId.Equipment, fact))]);
    }

    private static ThreatJudgement Standardised(ThreatJudgement given, PlantEquipment plant, DateOnly today)
    {
        try
        {
            return JudgementRules.Standardised(given, plant, today);
        }
        catch (RefusedException refusal) when (refusal.Kind != RefusalKind.NotFound)
        {
            throw Refused(given, refusal.Message, refusal.Kind);
        }
    }

    private static RefusedException Refused(ThreatJudgement given, string cause, RefusalKind kind) =>
        new($"{Problem.Quote(given.Equipment)}: {cause} Nothing was recorded.", kind);

    /// <summary>A second click says what the piece's last record says already.</summary>
    private static bool Stands(ThreatJudgement judgement, PlantEquipment plant, DateOnly today) =>
        plant.List.HistoryOf(judgement.Equipment) is { } history
        && history.Standing.Last() is { Judgement: { } last } entry
        && last with { Date = today } == judgement
        && history.Entries.All(other => !(other.Withdrawal?.Position > entry.Position));

    internal sealed record State(PlantEquipment Plant, List<CircuitHistory> Circuits, ModelVersion Model);
}
