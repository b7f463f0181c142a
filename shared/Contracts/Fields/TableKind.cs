namespace RbiPlatform.Contracts.Fields;

/// <summary>A table whose columns are all declared fields.</summary>
/// <param name="Layout">Its name in a preview.</param>
/// <param name="Prefix">Before a meaning in a mapping that serves several files, as in <c>list.fluid</c>.</param>
/// <param name="Fields">The first is required.</param>
internal sealed record TableKind(string Layout, string Prefix, IReadOnlyList<Field> Fields)
{
    public const string ListPrefix = "list.";
    public const string InspectionPrefix = "inspections.";
    public const string JudgementPrefix = "judgements.";
    public const string WindowPrefix = "windows.";
    public const string ProcessPrefix = "process.";
    public const string ChangePrefix = "changes.";

    public static IReadOnlyList<string> Prefixes { get; } =
    [ListPrefix, InspectionPrefix, JudgementPrefix, WindowPrefix, ProcessPrefix, ChangePrefix];

    /// <summary>Why an unknown header must not be passed over, or null if it may.</summary>
    public Func<string, Problem?> Doubt { get; init; } = _ => null;

    /// <summary>Headers that the product's own sheets have for their reader alone.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>Meanings to offer in a list.</summary>
    public IEnumerable<string> Meanings => Fields.Select(one => Prefix + one.Name).Append("ignore");
}
