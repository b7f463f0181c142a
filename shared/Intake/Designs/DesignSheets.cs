using CsvHelper;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Designs;

/// <summary>Designs and campaigns as work lists, which can be filled in and imported as readings.</summary>
internal static class DesignSheets
{
    /// <summary>Also a scheme that can be evaluated again.</summary>
    public static void WriteScheme(Stream stream, InspectionDesign design, Unit unit) =>
        Write(
            stream,
            unit,
            ["component", "due"],
            design.Selected.Select(id => new[] { id, $"{design.InspectOn:yyyy-MM-dd}" })
        );

    public static void WriteCampaign(Stream stream, PlantCampaign campaign, Unit unit) =>
        Write(
            stream,
            unit,
            ["component", "circuit", "due", "reason"],
            campaign.Items.Select(item =>
                new[]
                {
                    item.Component,
                    item.Circuit,
                    $"{item.Date:yyyy-MM-dd}",
                    unit == Unit.Mm ? item.Reason : Sentences.Reword(item.Reason, Customary.Word),
                }
            )
        );

    private static void Write(Stream stream, Unit unit, string[] headers, IEnumerable<string[]> rows)
    {
        using var csv = CsvWriter.Create(
            stream,
            new CsvWriterOptions { Injection = CsvInjection.Escape },
            leaveOpen: true
        );
        csv.WriteRecord([.. headers, "date", $"thickness_{unit.Name}"]);
        foreach (var row in rows)
        {
            csv.WriteRecord([.. row, "", ""]);
        }
    }
}
