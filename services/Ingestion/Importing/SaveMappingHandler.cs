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

internal sealed class SaveMappingHandler(Ledger ledger, TimeProvider clock) : CommandHandler<SaveMapping, Receipt>
{
    public override async Task<Receipt> HandleAsync(SaveMapping command, CancellationToken cancellation)
    {
        Require.Name("The mapping's name", command.Name);
        var mapping = new ColumnMapping(command.Meanings);
        await using var entry = await ledger.BeginAsync(cancellation);
        entry.Append(
            ImportReader.MappingsKind,
            Streams.Plant,
            new MappingSaved(command.Name, mapping.Meanings, clock.Stamp(command.By))
        );
        return await entry.CommitAsync(cancellation);
    }
}
