using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Jackets;

/// <summary>Checks facts against a jacket's history, and records those that are new.</summary>
internal abstract class JacketRule<TCommand> : HistoryRule<TCommand, JacketHistory?, Receipt>
    where TCommand : class, ICommand<Receipt>
{
    public override async Task<JacketHistory?> LoadAsync(IHistorySource source, TCommand command) =>
        JacketHistory.From(await source.StreamAsync<JacketFact>(StreamId.Jacket(JacketOf(command))));

    public override Decision<Receipt> Decide(JacketHistory? jacket, TCommand command, Occasion now)
    {
        var stream = StreamId.Jacket(JacketOf(command));
        var facts = JacketDecisions.New(jacket, FactsOf(command, now), now.Today);
        return Decision.Record(facts.ConvertAll(fact => new NewFact(stream, fact)));
    }

    protected abstract string JacketOf(TCommand command);

    protected abstract IEnumerable<JacketFact> FactsOf(TCommand command, Occasion now);
}

internal sealed class DescribeJacketRule : JacketRule<DescribeJacket>
{
    protected override string JacketOf(DescribeJacket command) => command.Id;

    protected override IEnumerable<JacketFact> FactsOf(DescribeJacket command, Occasion now) =>
        [new JacketDescribed(command.Id, command.Settings, command.Members, command.Reason, now.Stamp(command.By))];
}

internal sealed class AddJacketRecordsRule : JacketRule<AddJacketRecords>
{
    protected override string JacketOf(AddJacketRecords command) => command.Jacket;

    protected override IEnumerable<JacketFact> FactsOf(AddJacketRecords command, Occasion now) =>
        JacketDecisions.FactsOf(command.Jacket, command.Records, now.Stamp(command.By));
}

internal sealed class WithdrawJacketRecordRule : JacketRule<WithdrawJacketRecord>
{
    protected override string JacketOf(WithdrawJacketRecord command) => command.Jacket;

    protected override IEnumerable<JacketFact> FactsOf(WithdrawJacketRecord command, Occasion now) =>
        [new JacketRecordWithdrawn(command.Jacket, command.RecordId, command.Reason, now.Stamp(command.By))];
}
