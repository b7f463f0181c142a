using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A mapping replaces whatever had its name, so it rests on no state.</summary>
internal sealed class SaveMappingRule : HistoryRule<SaveMapping, object?, Receipt>
{
    public override void Check(SaveMapping command) => Require.Name("The mapping's name", command.Name);

    public override Task<object?> LoadAsync(IHistorySource source, SaveMapping command) =>
        Task.FromResult<object?>(null);

    public override Decision<Receipt> Decide(object? state, SaveMapping command, Occasion now)
    {
        var mapping = new ColumnMapping(command.Meanings);
        return Decision.Record(
            StreamId.Mappings,
            new MappingSaved(command.Name, mapping.Meanings, now.Stamp(command.By))
        );
    }
}
