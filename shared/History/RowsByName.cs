using System.Data;
using System.Data.Common;
using System.Reflection;
using Dapper;

namespace RbiPlatform.History;

/// <summary>
/// Has Dapper read a row into a record whose parameters are named as the columns are. Left alone, Dapper passes over a
/// column or a member that has no partner, and a misspelt name would read as zero.
/// </summary>
internal sealed class RowsByName(Type row) : SqlMapper.ITypeMap
{
    private readonly DefaultTypeMap usual = new(row);

    static RowsByName()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.TypeMapProvider = type => new RowsByName(type);

        // Npgsql gives these only when they are asked for by type.
        Type[] asked =
        [
            typeof(DateOnly),
            typeof(DateOnly?),
            typeof(DateTimeOffset),
            typeof(DateTimeOffset?),
            typeof(string[]),
            typeof(byte[]),
            typeof(byte[][]),
        ];
        foreach (var type in asked)
        {
            SqlMapper.AddTypeMap(type, DbType.Object, useGetFieldValue: true);
        }
    }

    /// <typeparam name="T">A record, or the type of the only column.</typeparam>
    public static Func<DbDataReader, T> Parser<T>(DbDataReader reader)
    {
        // Dapper's generic parser takes neither a lone text column nor a lone null.
        var parse = reader.GetRowParser(typeof(T));
        return row => parse(row) is { } value ? (T)value : default!;
    }

    public ConstructorInfo FindConstructor(string[] names, Type[] types)
    {
        var columns = Array.ConvertAll(names, name => name.Replace("_", "", StringComparison.Ordinal));
        bool Fits(ConstructorInfo constructor) =>
            constructor
                .GetParameters()
                .Select(parameter => parameter.Name)
                .SequenceEqual(columns, StringComparer.OrdinalIgnoreCase);

        return Array.Find(row.GetConstructors(), Fits)
            ?? throw new InvalidOperationException($"{row.Name} does not take the columns {string.Join(", ", names)}.");
    }

    public ConstructorInfo? FindExplicitConstructor() => null;

    public SqlMapper.IMemberMap? GetConstructorParameter(ConstructorInfo constructor, string columnName) =>
        usual.GetConstructorParameter(constructor, columnName);

    public SqlMapper.IMemberMap? GetMember(string columnName) => null;
}
