using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Importing;

internal sealed class ImportCommand : ICliCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);
    private static readonly JsonSerializerOptions Fields = new(ProductJson.Stored)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    private readonly StudyFileOptions files = new();
    private readonly Option<string> server = ServerClient.Option();
    private readonly Option<DateOnly?> asOf = DateOption.Create("--as-of", "Leave out readings after this day.");
    private readonly Option<string> savedMapping = new("--saved-mapping")
    {
        Description = "A mapping that is saved on the platform.",
        HelpName = "NAME",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Show the mapping and the findings, and store nothing.",
    };
    private readonly Option<bool> keepGoodRows = new("--keep-good-rows")
    {
        Description = "Store the good rows even if others are refused.",
    };
    private readonly Option<bool> wait = new("--wait") { Description = "Return once the plans include it." };
    private readonly OutputOptions<ImportReport> output = new(ImportTable.Write);

    public Command Build()
    {
        var command = new Command(
            "import",
            "Store readings, a register, an equipment list, inspections, windows, process data or settings on the platform: all or nothing, and nothing twice."
        );
        files.AddTo(command, needsReadings: false);
        foreach (var option in new Option[] { server, asOf, savedMapping, dryRun, keepGoodRows, wait })
        {
            command.Add(option);
        }

        output.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var client = ServerClient.For(parsed.GetValue(server));
        var sheets = files.Tables(parsed).ToDictionary(one => one.Key.FieldName(), SourceFile? (one) => one.Value);
        var withNotes = sheets.Values.Select(file => file!.Name).ToList();
        (sheets["readings"], sheets["register"]) = (files.Readings(parsed), files.Register(parsed));
        var options = files.Chosen(parsed) with
        {
            Id = Guid.CreateVersion7(),
            DryRun = parsed.GetValue(dryRun),
            KeepGoodRows = parsed.GetValue(keepGoodRows),
            AsOf = parsed.GetValue(asOf),
            MappingName = parsed.GetValue(savedMapping),
            Settings = files.Settings(parsed),
        };

        // The id makes it safe to send again after a lost answer.
        var sending = client.SendAsync<ImportReport>(
            HttpMethod.Post,
            "imports",
            () => Form(sheets, options),
            cancellation
        );
        while (await Task.WhenAny(sending, Task.Delay(ProgressInterval, CancellationToken.None)) != sending)
        {
            await ShowProgressAsync(client, options.Id.Value, cancellation);
        }

        var report = await sending;
        foreach (
            var finding in report.Findings.Where(finding =>
                !options.DryRun && (finding.Severity >= Severity.Warning || withNotes.Contains(finding.File))
            )
        )
        {
            Terminal.Warn(finding.ToString());
        }

        if (parsed.GetValue(wait) && !options.DryRun)
        {
            var status = await client.WaitForPlanAsync(report.Position, cancellation);
            if (status is { FailedCircuits: > 0 })
            {
                Terminal.Warn(
                    $"{status.FailedCircuits:N0} of {status.Circuits:N0} circuits cannot be assessed. The dashboard says why."
                );
            }
        }

        output.Write(parsed, report);
        if (report.Refused)
        {
            throw new RefusedException(
                $"{IntakeResult.Summarise(report.Findings, report.Counts.Errors)}\nThe import would be refused."
            );
        }
    }

    private static async Task ShowProgressAsync(ServerClient client, Guid id, CancellationToken cancellation)
    {
        try
        {
            if (
                (await client.GetAsync<ImportList>("imports", cancellation)).Running.FirstOrDefault(running =>
                    running.Id == id
                ) is
                { } progress
            )
            {
                Terminal.Warn(progress.ToString());
            }
        }
        catch (Exception error) when (error is CommandFailedException or RefusedException)
        {
            // The import's own answer will say what is wrong.
        }
    }

    private static MultipartFormDataContent Form(Dictionary<string, SourceFile?> sheets, ImportOptions options)
    {
        var form = new MultipartFormDataContent();
        var parts = new Dictionary<string, SourceFile?>(sheets)
        {
            ["settings"] = options.Settings is null
                ? null
                : new SourceFile("settings.json", Encoding.UTF8.GetBytes(options.Settings)),
            ["matches"] = options.Matches is null
                ? null
                : new SourceFile(
                    "matches.json",
                    JsonSerializer.SerializeToUtf8Bytes(
                        options.Matches.Select(match => new { feature = match.Key, component = match.Value })
                    )
                ),
            ["mapping"] = options.Mapping is null
                ? null
                : new SourceFile("mapping.json", JsonSerializer.SerializeToUtf8Bytes(options.Mapping)),
        };
        foreach (var (name, file) in parts.Where(part => part.Value is not null))
        {
            form.Add(new StreamContent(file!.Open()), name, SourceFile.PlainName(file.Name).Replace('"', '\''));
        }

        foreach (
            var field in JsonSerializer
                .SerializeToElement(options with { Settings = null, Mapping = null, Matches = null }, Fields)
                .EnumerateObject()
        )
        {
            form.Add(new StringContent(field.Value.ToString()), field.Name);
        }

        return form;
    }
}
