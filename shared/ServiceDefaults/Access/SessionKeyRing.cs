using System.Collections.Concurrent;
using System.Xml.Linq;
using Dapper;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Npgsql;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>
/// Keeps the keys that protect cookies in the database, so that a sign-in outlives a restart and holds on every instance.
/// A service whose database role may not read them keeps its own in memory, and so accepts no browser's sign-in.
/// </summary>
internal sealed class SessionKeyRing(NpgsqlDataSource database) : IXmlRepository
{
    private readonly ConcurrentQueue<XElement> own = new();

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var connection = database.OpenConnection();
        return IsShared(connection)
            ? [.. connection.Query<string>("select xml from access.session_keys").Select(XElement.Parse)]
            : [.. own];
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        using var connection = database.OpenConnection();
        if (!IsShared(connection))
        {
            own.Enqueue(element);
            return;
        }

        connection.Execute(
            "insert into access.session_keys values (@friendlyName, @xml)",
            new { friendlyName, xml = element.ToString(SaveOptions.DisableFormatting) }
        );
    }

    private static bool IsShared(NpgsqlConnection connection) =>
        connection.ExecuteScalar<bool>("select has_table_privilege('access.session_keys', 'select')");
}
