using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake;

/// <summary>Ends the reading of a file. It becomes a <see cref="Severity.Fatal"/> finding, so that a preview can still show the rest.</summary>
internal sealed class UnreadableFileException(string cause, string remedy, int? row = null) : Exception(cause)
{
    public Problem Problem { get; } = new(cause, remedy);

    public int? Row { get; } = row;
}
