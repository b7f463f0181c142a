using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Dashboard.Importing;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Importing;

internal sealed class TemplateCommand : ICliCommand
{
    public Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "The workbook to write, such as plant.xlsx." };
        var ofEquipment = new Option<bool>("--equipment-list")
        {
            Description = "Write that of the equipment list and its inspections instead.",
        };
        var command = new Command("template", "Write an empty workbook for readings and a register. Needs no server.")
        {
            file,
            ofEquipment,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            try
            {
                using var output = new FileStream(path, FileMode.CreateNew);
                Templates.Write(output, parsed.GetValue(ofEquipment));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                throw new RefusedException(
                    $"'{path}' cannot be written: {error.Message} Name a new file in a folder that you may write to."
                );
            }
        });
        return command;
    }
}
