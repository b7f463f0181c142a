namespace RbiPlatform.Assessment.Constants;

/// <summary>A table of a method's constants. The product has its own, and the settings can replace it.</summary>
/// <param name="name">Also that of the CSV file in which the product's own is embedded.</param>
internal abstract class MethodTable(string name, string title)
{
    public string Name => name;

    public string Title => title;

    /// <summary>The header, and then the rows.</summary>
    public TableCells BuiltIn => field ??= Load();

    /// <exception cref="RefusedException">The cells do not make such a table.</exception>
    public abstract object Read(TableCells cells);

    private TableCells Load()
    {
        using var reader = new StreamReader(typeof(MethodTable).Assembly.GetManifestResourceStream($"tables/{name}")!);
        var lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new TableCells(name, [.. lines.Select(line => line.Split(','))]);
    }
}

/// <summary>A table, and what the method makes of its rows.</summary>
internal sealed class MethodTable<T>(string name, string title, Func<TableCells, T> read) : MethodTable(name, title)
    where T : class
{
    public override object Read(TableCells cells) => read(cells);
}
