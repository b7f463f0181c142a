namespace RbiPlatform.Contracts.Fields;

/// <summary>Why a value cannot be taken, and what to do about it. Both are whole sentences.</summary>
internal sealed record Problem(string Cause, string Remedy)
{
    public const int MostListed = 12;

    private const int QuotedLength = 60;

    /// <summary>A user's text, made short and free of control characters so that it is safe in a terminal.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(QuotedLength).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? '?' : c))}{(text.Length > QuotedLength ? "…" : "")}'";

    public static string List(IEnumerable<string> texts)
    {
        var first = texts.Take(MostListed + 1).Select(Quote).ToList();
        return first.Count > MostListed
            ? string.Join(", ", first.Take(MostListed)) + " and more"
            : string.Join(", ", first);
    }

    public override string ToString() => $"{Cause} {Remedy}";
}
