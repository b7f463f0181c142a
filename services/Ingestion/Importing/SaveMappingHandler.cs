using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Importing;

internal sealed class SaveMappingHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<SaveMapping, Receipt>
{
    public override async Task<Receipt> HandleAsync(SaveMapping command, CancellationToken cancellation)
    {
        Require.Name("The mapping's name", command.Name);
        var mapping = new ColumnMapping(command.Meanings);
        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(
            StreamId.Mappings,
            new MappingSaved(command.Name, mapping.Meanings, clock.Stamp(command.By))
        );
        return await transaction.CommitAsync(cancellation);
    }
}
