using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class WithdrawRecordRule : HistoryRule<WithdrawRecord, List<StoredFact<Fact>>, Receipt>
{
    public override void Check(WithdrawRecord command) => Require.Text("The reason for withdrawing it", command.Reason);

    public override Task<List<StoredFact<Fact>>> LoadAsync(IHistorySource source, WithdrawRecord command) =>
        source.FactsAsync([StreamId.Component(command.Component)]);

    public override Decision<Receipt> Decide(List<StoredFact<Fact>> stream, WithdrawRecord command, Occasion now)
    {
        var index = stream.FindIndex(stored => stored.Position == command.Position);
        if (index < 0)
        {
            throw new RefusedException(
                $"'{command.Component}' has no record at position {command.Position}. Its history lists each with its position.",
                RefusalKind.NotFound
            );
        }

        var facts = Withdrawals.Decide(
            stream.ConvertAll(stored => (ComponentFact)stored.Fact),
            index,
            command.Reason.Trim(),
            now.Today,
            now.Stamp(command.By)
        );
        return Decision.Record(facts.ConvertAll(fact => NewFact.Of(command.Component, fact)));
    }
}
