using Npgsql;

namespace RbiPlatform.ServiceDefaults.Hosting;

internal static class Outage
{
    /// <summary>Whether waiting may mend this: the database is away or cannot write, or another service has yet to create its tables.</summary>
    public static bool Is(Exception? error) =>
        error is not null
        && (
            error
                is NpgsqlException { IsTransient: true }
                    or PostgresException
                    {
                        SqlState: PostgresErrorCodes.UndefinedTable
                            or PostgresErrorCodes.InvalidSchemaName
                            or PostgresErrorCodes.ReadOnlySqlTransaction
                    }
            || Is(error.InnerException)
        );
}
