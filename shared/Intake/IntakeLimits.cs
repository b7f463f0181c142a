using RbiPlatform.Contracts;

namespace RbiPlatform.Intake;

/// <summary>The bounds that keep one file from exhausting memory. A plant's million readings fit with room to spare.</summary>
internal static class IntakeLimits
{
    public const int FileBytes = 128 << 20;
    public const int UnpackedWorkbookBytes = 512 << 20;
    public const int Rows = 2_000_000;
    public const int Readings = 2_000_000;
    public const int Components = 500_000;
    public const int Columns = 4_096;
    public const int Cells = 20_000_000;
    public const int Sheets = 1_000;
    public const int RowBytes = 1 << 20;

    /// <summary>Process data are read row by row, so only their summaries take memory.</summary>
    public const int ProcessBytes = 1 << 30;

    public const int Tags = 20_000;
    public const int TagDays = 500_000;
    public const int JsonDepth = 16;
    public const int BatchReadings = 10_000;
    public const int BatchBytes = 8 << 20;

    public static void CheckFileSize(string file, long bytes) =>
        Check(file, (bytes + (1 << 20) - 1) >> 20, FileBytes >> 20, "MB");

    public static void Check(string file, long count, long limit, string what)
    {
        if (count > limit)
        {
            throw new RefusedException(
                $"{file} has more than {limit:N0} {what}, which is the limit. Split it into smaller files.",
                RefusalKind.TooLarge
            );
        }
    }
}
