using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Jackets;

/// <summary>Checks facts against a jacket's history, and stores those that are new.</summary>
internal sealed class JacketWriter(HistoryWriter writer, HistoryReader history, TimeProvider clock)
{
    public async Task<Receipt> RecordAsync(
        string id,
        string by,
        Func<Stamp, IEnumerable<JacketFact>> facts,
        CancellationToken cancellation
    )
    {
        await using var transaction = await writer.BeginAsync(cancellation);
        var jacket = JacketHistory.From(
            await history.StreamAsync<JacketFact>(StreamId.Jacket(id), HistoryReader.Now, cancellation)
        );
        JacketDecisions
            .New(jacket, facts(clock.Stamp(by)), clock.Today())
            .ForEach(fact => transaction.Append(StreamId.Jacket(id), fact));
        return await transaction.CommitAsync(cancellation);
    }
}

internal sealed class DescribeJacketHandler(JacketWriter jackets) : CommandHandler<DescribeJacket, Receipt>
{
    public override Task<Receipt> HandleAsync(DescribeJacket command, CancellationToken cancellation) =>
        jackets.RecordAsync(
            command.Id,
            command.By,
            stamp => [new JacketDescribed(command.Id, command.Settings, command.Members, command.Reason, stamp)],
            cancellation
        );
}

internal sealed class AddJacketRecordsHandler(JacketWriter jackets) : CommandHandler<AddJacketRecords, Receipt>
{
    public override Task<Receipt> HandleAsync(AddJacketRecords command, CancellationToken cancellation) =>
        jackets.RecordAsync(
            command.Jacket,
            command.By,
            stamp => JacketDecisions.FactsOf(command.Jacket, command.Records, stamp),
            cancellation
        );
}

internal sealed class WithdrawJacketRecordHandler(JacketWriter jackets) : CommandHandler<WithdrawJacketRecord, Receipt>
{
    public override Task<Receipt> HandleAsync(WithdrawJacketRecord command, CancellationToken cancellation) =>
        jackets.RecordAsync(
            command.Jacket,
            command.By,
            stamp => [new JacketRecordWithdrawn(command.Jacket, command.RecordId, command.Reason, stamp)],
            cancellation
        );
}
