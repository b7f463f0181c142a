using System.CommandLine;
using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Host.Equipment;

internal sealed class TablesCommand : ICliCommand
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = "The table to show. Without it, all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> settingsFile = new("--settings")
    {
        Description = "Settings that may replace tables.",
        HelpName = "FILE",
    };
    private readonly Option<string> replacement = new("--replace-with")
    {
        Description = "Write the settings with this sheet in the table's place.",
        HelpName = "FILE",
    };

    private readonly OutputOptions<JsonNode> output = new((terminal, json) => terminal.Line(json.ToString()))
    {
        Files = ["csv", "xlsx"],
    };

    public Command Build()
    {
        var command = new Command(
            "tables",
            "Show the tables of the methods, or put your own in a settings file. Needs no server."
        )
        {
            name,
            settingsFile,
            replacement,
        };
        output.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var settings = parsed.GetValue(settingsFile) is { } path
            ? PlantSettings.Parse(TextFile.Read(path))
            : PlantSettings.Default;
        var table = parsed.GetValue(name) is { } given ? MethodTables.Named(given) : null;
        if (parsed.GetValue(replacement) is not { } sheet)
        {
            Show(parsed, table is null ? Overview(settings.Tables) : settings.Tables.CellsOf(table));
            return;
        }

        if (table is null || output.Files.Contains(output.Chosen(parsed)))
        {
            throw new RefusedException(
                "--replace-with needs the name of a table, and writes settings as JSON. Try 'rbi tables fluids --replace-with ours.csv --output settings.json'."
            );
        }

        var (changes, warnings) = TableFile.Read(table, SourceFile.Load(sheet), new TableOptions());
        warnings.ToList().ForEach(Terminal.Warn);
        output.Write(parsed, PlantSettings.ParseObject(settings.Merged(changes)));
    }

    private static TableCells Overview(MethodTables tables)
    {
        var rows = ModelVersion.Newest.Tables.Zip(tables.Describe(ModelVersion.Newest), (table, used) =>
            new[] { table.Name, table.Title, used.IsReplaced ? "the settings" : "built in", used.Fingerprint }
        );
        return new TableCells(
            "tables",
            [
                ["name", "holds", "source", "fingerprint"],
                .. rows,
            ]
        );
    }

    private void Show(ParseResult parsed, TableCells cells) =>
        output
            .For<JsonNode>(
                (terminal, _) => terminal.Table(cells.Header, cells.Lines.Skip(1)),
                ("csv", (stream, _) => EquipmentExports.Table(cells).WriteCsv(stream)),
                ("xlsx", (stream, _) => SheetFile.WriteWorkbook(stream, EquipmentExports.Table(cells)))
            )
            .Write(parsed, cells.ToJson());
}
