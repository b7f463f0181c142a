namespace RbiPlatform.Reporting;

/// <summary>One page of a list that the database searches and sorts.</summary>
/// <param name="Order">A name that the list's query knows. It never reaches the SQL itself.</param>
internal sealed record ListQuery(string Search, string? Order, bool Descending, int Skip, int Take)
{
    /// <summary>For <see cref="HoldsWords"/>.</summary>
    public string[] Words => Search.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public string Direction => Descending ? "desc" : "asc";

    /// <summary>SQL that tests whether a column holds every word of the first parameter, in any letter case.</summary>
    public static string HoldsWords(string column) =>
        $"not exists (select from unnest($1::text[]) word where strpos(upper({column}), upper(word)) = 0)";
}
