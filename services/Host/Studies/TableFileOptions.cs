using System.CommandLine;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Studies;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class TableFileOptions
{
    private readonly Option<LengthUnit?> unit = new("--unit")
    {
        Description = "The unit of lengths whose header names none.",
        HelpName = "mm|in|mil",
    };
    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "How to read 03/06/2009.",
        HelpName = "dmy|mdy",
    };
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet to read. Default: those with such a table.",
        HelpName = "NAME",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode. Default: windows-1252.",
        HelpName = "NAME",
    };
    private readonly Option<string> mapping = new("--mapping")
    {
        Description = "Meanings for your own headers, as JSON.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { unit, dateOrder, sheet, encoding, mapping })
        {
            command.Add(option);
        }
    }

    public TableOptions Chosen(ParseResult parsed) =>
        new()
        {
            Unit = parsed.GetValue(unit),
            DateOrder = parsed.GetValue(dateOrder),
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            Mapping = parsed.GetValue(mapping) is { } path
                ? ColumnMapping.Pairs(SourceFile.Load(path))
                : ColumnMapping.Empty.Meanings,
        };
}
