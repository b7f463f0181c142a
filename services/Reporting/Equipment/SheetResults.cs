using Microsoft.AspNetCore.Http;
using RbiPlatform.Contracts;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>Answers a request in the format that it asks for.</summary>
internal static class SheetResults
{
    public static IResult Of<T>(
        string? format,
        string name,
        T json,
        Func<SheetFile> sheet,
        Action<Stream>? workbook = null
    )
    {
        IResult File(Action<Stream> write, string mediaType)
        {
            using var file = new MemoryStream();
            write(file);
            return Results.File(file.ToArray(), mediaType, $"{name}.{format}");
        }

        return format switch
        {
            null or "json" => Results.Json(json),
            "csv" => File(sheet().WriteCsv, SheetFile.CsvMediaType),
            "xlsx" => File(
                workbook ?? (output => SheetFile.WriteWorkbook(output, sheet())),
                SheetFile.WorkbookMediaType
            ),
            _ => throw new RefusedException($"'{format}' is not a format. Give json, csv or xlsx."),
        };
    }
}
