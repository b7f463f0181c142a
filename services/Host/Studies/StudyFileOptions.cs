using System.CommandLine;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Studies;

/// <summary>The files of a study, and how to read them.</summary>
internal sealed class StudyFileOptions
{
    private readonly Argument<string> readings = new("READINGS") { Description = "A file of readings: component, date, thickness_mm." };
    private readonly Option<string> register = new("--register") { Description = "The components: circuit, installation date, nominal and minimum wall.", HelpName = "FILE" };
    private readonly Option<string> settings = new("--settings") { Description = "Model parameters, costs and risk limits, as JSON.", HelpName = "FILE" };
    private readonly Option<LengthUnit?> unit = new("--unit") { Description = "The unit of lengths whose header names none.", HelpName = "mm|in|mil" };
    private readonly Option<DateOrder?> dateOrder = new("--date-order") { Description = "How to read 03/06/2009.", HelpName = "dmy|mdy" };

    public void AddTo(Command command)
    {
        command.Add(readings);
        command.Add(register);
        command.Add(settings);
        command.Add(unit);
        command.Add(dateOrder);
    }

    public SourceFile Readings(ParseResult parsed) => SourceFile.Load(parsed.GetRequiredValue(readings));

    public SourceFile? Register(ParseResult parsed) => parsed.GetValue(register) is { } path ? SourceFile.Load(path) : null;

    public string? Settings(ParseResult parsed)
    {
        if (parsed.GetValue(settings) is not { } path)
        {
            return null;
        }

        using var reader = new StreamReader(new MemoryStream(SourceFile.Load(path).Content.ToArray()));
        return reader.ReadToEnd();
    }

    public IntakeOptions Intake(ParseResult parsed) => new(DateOption.Today) { Unit = parsed.GetValue(unit), DateOrder = parsed.GetValue(dateOrder) };
}
