namespace RbiPlatform.Contracts.Fields;

/// <summary>What is done to every field of a row alike.</summary>
internal static class FieldLists
{
    /// <returns>The first problem, or null.</returns>
    public static Problem? Check<TRow>(this Field<TRow>[] fields, TRow row)
        where TRow : class
    {
        foreach (var field in fields)
        {
            if (field.Check(field.Get(row)) is { } problem)
            {
                return problem;
            }
        }

        return null;
    }

    /// <summary>Gives a row the values that it lacks and that <paramref name="fallback"/> has.</summary>
    public static T Fill<TRow, T>(this Field<TRow>[] fields, T row, TRow fallback)
        where TRow : class
        where T : class, TRow
    {
        foreach (var field in fields)
        {
            if (field.Get(row) is null && field.Get(fallback) is { } value)
            {
                row = field.Set(row, value);
            }
        }

        return row;
    }

    public static IEnumerable<Field<TRow>> Differing<TRow>(this Field<TRow>[] fields, TRow one, TRow other)
        where TRow : class => fields.Where(field => !Equals(field.Get(one), field.Get(other)));
}
