using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;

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
    string? Encoding = null
)
{
    private const int SmallPartBytes = 1 << 20;
    private const long MostBytes = (2L * IntakeLimits.FileBytes) + (4 * SmallPartBytes);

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
        string by,
        bool isEngineer,
        CancellationToken cancellation
    )
    {
        var form = await ReceiveAsync(request, cancellation);
        var names = form
            .Keys.SelectMany(key => form[key].Select(_ => key))
            .Concat(form.Files.Select(file => file.Name))
            .Concat(request.Query.Keys.Select(key => $"?{key}"))
            .ToList();
        if (
            names.Find(name =>
                !Fields.TryGetValue(name, out var isFile)
                || isFile == form.ContainsKey(name)
                || names.Count(name.Equals) > 1
            ) is
            { } wrong
        )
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
            MappingName = Text("mappingName"),
            Mapping = await SmallAsync(form.Files["mapping"], cancellation) is { } mapping
                ? ColumnMapping.Parse(mapping).Meanings
                : null,
            Settings = await SmallAsync(form.Files["settings"], cancellation) is { } settings
                ? await new StreamReader(settings.Open()).ReadToEndAsync(cancellation)
                : null,
        };
        return new ImportRequest(
            Pending(form.Files["readings"]),
            Pending(form.Files["register"]),
            options,
            by,
            isEngineer
        );

        string? Text(string name) => form[name].ToString() is { Length: > 0 } text ? text : null;

        T? Value<T>(string name, string expected, Func<string, T?> parse)
            where T : struct =>
            Text(name) is not { } text
                ? null
                : parse(text)
                    ?? throw new RefusedException($"The field {name} is {Problem.Quote(text)}. Give {expected}.");

        bool Flag(string name) =>
            Value<bool>(name, "true or false", text => bool.TryParse(text, out var flag) ? flag : null) ?? false;

        DateOnly? Date(string name) =>
            Value<DateOnly>(name, "a date as YYYY-MM-DD", text =>
                DateOnly.TryParseExact(
                    text,
                    "yyyy-MM-dd",
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var day
                )
                    ? day
                    : null
            );

        T? Choice<T>(string name)
            where T : struct, Enum =>
            Value<T>(name, string.Join(" or ", Enum.GetNames<T>()).ToLowerInvariant(), text =>
                text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice : null
            );
    }

    private static async Task<IFormCollection> ReceiveAsync(HttpRequest request, CancellationToken cancellation)
    {
        var tooLarge = new RefusedException(
            $"A file may have at most {IntakeLimits.FileBytes >> 20} MB. Split it into smaller files.",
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
                    MultipartBodyLengthLimit = IntakeLimits.FileBytes,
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

    private static async Task<SourceFile?> SmallAsync(IFormFile? file, CancellationToken cancellation)
    {
        IntakeLimits.Check(file?.Name ?? "", file?.Length ?? 0, SmallPartBytes, "bytes");
        return Pending(file) is { } pending
            ? new SourceFile(pending.Name, await pending.LoadAsync(cancellation))
            : null;
    }

    private static PendingFile? Pending(IFormFile? file) =>
        file is null ? null : new PendingFile(SourceFile.PlainName(file.FileName), async cancellation =>
            {
                var content = new byte[file.Length];
                await using var stream = file.OpenReadStream();
                await stream.ReadExactlyAsync(content, cancellation);
                return content;
            });
}
