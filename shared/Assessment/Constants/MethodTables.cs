using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Constants;

/// <summary>The tables in force: the product's own, but for those that the settings replace.</summary>
internal sealed class MethodTables
{
    private readonly Dictionary<string, TableCells> replaced = [];
    private readonly ConcurrentDictionary<MethodTable, object> read = new();

    private MethodTables() { }

    public static MethodTables BuiltIn { get; } = new();

    /// <param name="setting">What the settings hold under <c>tables</c>.</param>
    /// <exception cref="RefusedException">A table is unknown, or its cells are wrong.</exception>
    public static MethodTables Parse(JsonObject setting)
    {
        var tables = new MethodTables();
        foreach (var (name, rows) in setting)
        {
            var table = Named(name);
            tables.replaced[name] = TableCells.FromJson(name, rows);
            tables.read[table] = table.Read(tables.replaced[name]);
        }

        return tables;
    }

    /// <exception cref="RefusedException">There is none.</exception>
    public static MethodTable Named(string name)
    {
        var known = ModelVersion.Newest.Tables;
        return known.FirstOrDefault(table => table.Name == name)
            ?? throw new RefusedException(
                $"There is no table {Problem.Quote(name)}. The tables are: {string.Join(", ", known.Select(table => table.Name))}.",
                RefusalKind.Invalid
            );
    }

    public T Get<T>(MethodTable<T> table)
        where T : class => (T)read.GetOrAdd(table, static own => own.Read(own.BuiltIn));

    public TableCells CellsOf(MethodTable table) => replaced.GetValueOrDefault(table.Name) ?? table.BuiltIn;

    public IReadOnlyList<TableUsed> Describe(ModelVersion model) =>
        [
            .. model.Tables.Select(table => new TableUsed(
                table.Name,
                replaced.ContainsKey(table.Name),
                CellsOf(table).Fingerprint()
            )),
        ];
}
