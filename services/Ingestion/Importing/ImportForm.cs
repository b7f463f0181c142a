using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Listings;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>The import route's multipart form. The properties describe it to OpenAPI.</summary>
internal sealed record ImportForm(
    IFormFile? Readings = null,
    IFormFile? Register = null,
    IFormFile? Settings = null,
    IFormFile? Mapping = null,
    string? MappingName = null,
    bool? DryRun = null,
    bool? KeepGoodRows = null,
    Guid? Id = null,
    DateOnly? AsOf = null,
    string? Unit = null,
    string? DateOrder = null,
    DateOnly? SurveyDate = null,
    string? Location = null,
    string? Positions = null,
    string? Sheet = null,
    string? Encoding = null,
    bool? TemperatureCorrected = null,
    bool? ZeroIsUnread = null,
    double? ToolTolerancePercent = null,
    double? MatchWithinM = null,
    IFormFile? Matches = null,
    IFormFile? EquipmentList = null,
    IFormFile? Inspections = null,
    IFormFile? Windows = null,
    IFormFile? Process = null,
    string? TimeZone = null
)
{
    private const int SmallPartBytes = 1 << 20;
    private const long MostBytes = (2L * IntakeLimits.FileBytes) + IntakeLimits.ProcessBytes + (4 * SmallPartBytes);

    /// <summary>Each field's name, and whether it is a file.</summary>
    private static readonly Dictionary<string, bool> Fields = typeof(ImportForm)
        .GetProperties()
        .ToDictionary(
            field => JsonNamingPolicy.CamelCase.ConvertName(field.Name),
            field => field.PropertyType == typeof(IFormFile)
        );

    /// <summary>The files wait on disk, not in memory.</summary>
    public static async Task<ImportRequest> ReadAsync(
        HttpRequest request,
        ClaimsPrincipal user,
        CancellationToken cancellation
    )
    {
        var form = await ReceiveAsync(request, cancellation);
        var names = form
            .Keys.SelectMany(key => form[key].Select(_ => key))
            .Concat(form.Files.Select(file => file.Name))
            .Concat(request.Query.Keys.Select(key => $"?{key}"))
            .ToList();
        bool IsWrong(string name)
        {
            if (!Fields.TryGetValue(name, out var takesFile))
            {
                return true;
            }

            var sentAsText = form.ContainsKey(name);
            var isRepeated = names.Count(name.Equals) > 1;
            return takesFile == sentAsText || isRepeated;
        }

        if (names.Find(IsWrong) is { } wrong)
        {
            throw new RefusedException(
                $"The field {Problem.Quote(wrong)} is unknown, repeated or of the wrong kind. The form takes "
                    + $"{string.Join(", ", Fields.Select(field => field.Value ? $"{field.Key} (a file)" : field.Key))}."
            );
        }

        var options = new ImportOptions
        {
            Id = Value<Guid>("id", "a UUID", text => Guid.TryParse(text, out var id) ? id : null),
            DryRun = Flag("dryRun"),
            KeepGoodRows = Flag("keepGoodRows"),
            AsOf = Date("asOf"),
            Unit = Choice<LengthUnit>("unit"),
            DateOrder = Choice<DateOrder>("dateOrder"),
            SurveyDate = Date("surveyDate"),
            Location = Text("location"),
            Positions = Choice<PositionHandling>("positions"),
            Sheet = Text("sheet"),
            Encoding = Text("encoding"),
            TimeZone = Text("timeZone"),
            TemperatureCorrected = Flag("temperatureCorrected"),
            ZeroIsUnread = Flag("zeroIsUnread"),
            ToolTolerancePercent = Number("toolTolerancePercent"),
            MatchWithinM = Number("matchWithinM"),
            Matches = form.Files["matches"] is { } matches
                ? MatchesFile.Read(await LoadSmallFileAsync(matches, cancellation))
                : null,
            MappingName = Text("mappingName"),
            Mapping = await ReadMappingAsync(form.Files["mapping"], cancellation),
            Settings = await ReadTextAsync(form.Files["settings"], cancellation),
        };
        return new ImportRequest(
            Pending(form.Files["readings"]),
            Pending(form.Files["register"]),
            options,
            user.Actor(),
            user.IsInRole(Roles.Engineer),
            user.IsInRole(Roles.Admin)
        )
        {
            Tables = PlantTables
                .All.Where(table => form.Files[table.FieldName()] is not null)
                .ToDictionary(table => table, table => Pending(form.Files[table.FieldName()])!),
        };

        string? Text(string name) => form[name].ToString() is { Length: > 0 } text ? text : null;

        T? Value<T>(string name, string expected, Func<string, T?> parse)
            where T : struct
        {
            if (Text(name) is not { } text)
            {
                return null;
            }

            return parse(text)
                ?? throw new RefusedException($"The field {name} is {Problem.Quote(text)}. Give {expected}.");
        }

        bool Flag(string name) =>
            Value<bool>(name, "true or false", text => bool.TryParse(text, out var flag) ? flag : null) ?? false;

        double? Number(string name) =>
            Value<double>(name, "a number", text =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null
            );

        DateOnly? Date(string name) => Value(name, "a date as YYYY-MM-DD", ParseDate);

        T? Choice<T>(string name)
            where T : struct, Enum =>
            Value<T>(name, string.Join(" or ", Enum.GetNames<T>()).ToLowerInvariant(), text =>
                text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice : null
            );
    }

    private static async Task<IFormCollection> ReceiveAsync(HttpRequest request, CancellationToken cancellation)
    {
        var tooLarge = new RefusedException(
            $"A file may have at most {IntakeLimits.FileBytes >> 20} MB, or {IntakeLimits.ProcessBytes >> 20} MB of process data as text. Split it into smaller files.",
            RefusalKind.TooLarge
        );
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            MostBytes;
        try
        {
            if (request.ContentLength > MostBytes)
            {
                throw tooLarge;
            }

            return await request.ReadFormAsync(
                new FormOptions
                {
                    MultipartBodyLengthLimit = IntakeLimits.ProcessBytes,
                    ValueCountLimit = 2 * Fields.Count,
                    ValueLengthLimit = TextRules.LongestText,
                },
                cancellation
            );
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or InvalidOperationException
                        or IOException
                        and not BadHttpRequestException
            )
        {
            throw error.Message.Contains("body length limit", StringComparison.Ordinal)
                ? tooLarge
                : new RefusedException(
                    "The body is not a whole multipart form. Send the files as curl does with -F readings=@FILE."
                );
        }
    }

    private static DateOnly? ParseDate(string text)
    {
        var isDate = DateOnly.TryParseExact(
            text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        );
        return isDate ? date : null;
    }

    private static async Task<IReadOnlyDictionary<string, string>?> ReadMappingAsync(
        IFormFile? file,
        CancellationToken cancellation
    )
    {
        if (file is null)
        {
            return null;
        }

        var source = await LoadSmallFileAsync(file, cancellation);
        return ColumnMapping.Parse(source).Meanings;
    }

    private static async Task<string?> ReadTextAsync(IFormFile? file, CancellationToken cancellation)
    {
        if (file is null)
        {
            return null;
        }

        var source = await LoadSmallFileAsync(file, cancellation);
        using var reader = new StreamReader(source.Open());
        return await reader.ReadToEndAsync(cancellation);
    }

    private static async Task<SourceFile> LoadSmallFileAsync(IFormFile file, CancellationToken cancellation)
    {
        IntakeLimits.Check(file.Name, file.Length, SmallPartBytes, "bytes");
        return new SourceFile(SourceFile.PlainName(file.FileName), await ReadBytesAsync(file, cancellation));
    }

    private static PendingFile? Pending(IFormFile? file)
    {
        if (file is null)
        {
            return null;
        }

        var name = SourceFile.PlainName(file.FileName);
        var streamed =
            file.Name == PlantTable.Process.FieldName()
                ? SourceFile.Streamed(name, file.Length, file.OpenReadStream)
                : null;
        IntakeLimits.CheckFileSize(name, streamed is null ? file.Length : 0);
        return new PendingFile(name, cancellation => ReadBytesAsync(file, cancellation)) { Streamed = streamed };
    }

    private static async Task<byte[]> ReadBytesAsync(IFormFile file, CancellationToken cancellation)
    {
        var content = new byte[file.Length];
        await using var stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(content, cancellation);
        return content;
    }
}
