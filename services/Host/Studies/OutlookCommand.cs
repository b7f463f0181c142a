using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

internal sealed class OutlookCommand : ICliCommand
{
    public Command Build()
    {
        var usual = new OutlookRequest(10);
        var years = new Option<int>("--years")
        {
            Description = $"How far to look ahead, up to {PlantOutlooks.MostYears}.",
            DefaultValueFactory = _ => usual.Years,
        };
        var seed = new Option<int>("--seed")
        {
            Description = "Chooses the random draws.",
            DefaultValueFactory = _ => usual.Seed,
        };
        var rate = new Option<double>("--discount-rate")
        {
            Description = "A year, as a share.",
            DefaultValueFactory = _ => usual.DiscountRate,
        };
        var command = new Command("outlook", "Compare policies for the walls over the coming years. Needs no server.")
        {
            years,
            seed,
            rate,
        };
        var study = new StudyOptions();
        var output = new OutputOptions<PlantOutlook>(Write);
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var request = new OutlookRequest(parsed.GetValue(years))
            {
                Seed = parsed.GetValue(seed),
                DiscountRate = parsed.GetValue(rate),
            };
            PlantOutlooks.Check(request);
            var (plant, asOf) = study.Read(parsed);
            output.Write(parsed, ModelVersion.Newest.PlantOutlook(plant, asOf, request));
        });
        return command;
    }

    private static void Write(Terminal terminal, PlantOutlook outlook)
    {
        terminal.Table(
            ["By", "Policy", .. OutlookWording.Figures.Select(figure => $">{figure.Title}")],
            from policy in outlook.Parts[0].Policies
            from year in policy.Years
            select (string[])
                [
                    year.Date.Iso(),
                    OutlookPolicy.TitleOf(policy.Id),
                    .. OutlookWording.Figures.Select(figure => OutlookWording.Band(figure.Of(year))),
                ]
        );
        foreach (
            var line in outlook.Notes.Prepend($"{OutlookWording.Basis(outlook)} The JSON also has each site and unit.")
        )
        {
            terminal.Line(line);
        }
    }
}
