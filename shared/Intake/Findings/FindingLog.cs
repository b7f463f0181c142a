using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake;

/// <summary>Collects findings for the file and sheet being read. It counts all and keeps the first, so that memory stays bounded.</summary>
internal sealed class FindingLog
{
    public const int KeptPerSeverity = 1_000;

    private readonly List<Finding> kept = [];
    private readonly int[] counts = new int[Enum.GetValues<Severity>().Length];
    private readonly HashSet<(string, string?, string)> topics = [];

    public string File { get; set; } = "";

    public string? Sheet { get; set; }

    public IReadOnlyList<Finding> Findings => kept;

    public int Count(Severity severity) => counts[(int)severity];

    public void Add(Severity severity, int? row, string cause, string remedy = "")
    {
        if (++counts[(int)severity] <= KeptPerSeverity)
        {
            kept.Add(new Finding(File, Sheet, row, severity, cause, remedy));
        }
    }

    public void Error(int? row, Problem problem) => Add(Severity.Error, row, problem.Cause, problem.Remedy);

    public void Warn(int? row, string cause, string remedy = "") => Add(Severity.Warning, row, cause, remedy);

    /// <summary>Takes over what another log has found, and goes on in its file.</summary>
    public void Take(FindingLog other)
    {
        kept.AddRange(other.kept);
        (File, Sheet) = (other.File, null);
        for (var severity = 0; severity < counts.Length; severity++)
        {
            counts[severity] += other.counts[severity];
        }
    }

    /// <summary>True the first time that a topic comes up in a sheet, for what would otherwise be said of every row.</summary>
    public bool IsFirst(string topic) => topics.Add((File, Sheet, topic));
}
