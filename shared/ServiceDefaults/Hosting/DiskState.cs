using Npgsql;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>Whether the database has room to write.</summary>
/// <param name="Name">As readiness gives it.</param>
/// <param name="Warning">The cause and the remedy. Null if all is well.</param>
internal sealed record DiskState(string Name, bool CanWrite, string? Warning)
{
    /// <summary>PostgreSQL's log grows by files of this size, and the server stops if it cannot make the next.</summary>
    private const long LogFileBytes = 16L << 20;

    /// <summary>A large import can make the embedded database's log grow this far.</summary>
    private const long ReserveBytes = 2L << 30;

    /// <summary>A small disk keeps this share in reserve instead, or it would always warn.</summary>
    private const double ReserveShare = 0.2;

    public static DiskState Healthy { get; } = new("Healthy", CanWrite: true, null);

    public static DiskState Full { get; } =
        new(
            "Full",
            CanWrite: false,
            "The database's disk is full, so changes cannot be saved. Have an administrator free some space or enlarge the disk, then try again."
        );

    /// <summary>Hosted databases turn read-only shortly before their disk is full.</summary>
    public static DiskState ReadOnly { get; } =
        new(
            "ReadOnly",
            CanWrite: false,
            "The database is read-only, so changes cannot be saved. Have an administrator check whether its disk is full or it is a standby, then try again."
        );

    public static DiskState Of(long freeBytes, long totalBytes)
    {
        if (freeBytes < LogFileBytes)
        {
            return Full;
        }

        return freeBytes < Math.Min(ReserveBytes, ReserveShare * totalBytes)
            ? new DiskState(
                "Low",
                CanWrite: true,
                $"The database's disk has only {freeBytes >> 20:N0} MB left. Have an administrator free some space or enlarge the disk, before changes can no longer be saved."
            )
            : Healthy;
    }

    /// <summary>The state that made a statement fail. Null if the error has another cause.</summary>
    public static DiskState? Behind(Exception? error) =>
        error switch
        {
            null => null,
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => Full,
            PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => ReadOnly,
            _ => Behind(error.InnerException),
        };
}
