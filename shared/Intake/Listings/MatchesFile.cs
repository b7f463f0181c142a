using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Listings;

/// <summary>An engineer's matches: for a run's feature, the earlier component that it is, or "new".</summary>
internal static class MatchesFile
{
    public static Dictionary<string, string> Read(SourceFile file)
    {
        var table = Tables.Read(file, null, "feature", "component");
        var matches = new Dictionary<string, string>();
        table.ReadRows(row =>
        {
            var feature = row.Text("feature")
                ?? throw row.Refuse("The feature is missing. Give it as the preview of the import names it.");
            var component = row.Text("component")
                ?? throw row.Refuse("The component is missing. Give an earlier feature's id, or new.");
            return matches.TryAdd(feature, component)
                ? feature
                : throw row.Refuse($"{Problem.Quote(feature)} is listed twice. Keep one row.");
        });
        return matches;
    }
}
