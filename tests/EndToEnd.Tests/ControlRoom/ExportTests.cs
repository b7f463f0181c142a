using System.Xml.Linq;
using ClosedXML.Excel;
using Ical.Net;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class ExportTests : IDisposable
{
    private static readonly string[] Ids =
    [
        "=1+1",
        "@SUM(A1)",
        "<script>alert(1)</script>",
        "a,b;\"c\"",
        "'quoted",
        "007",
    ];

    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task The_report_is_one_file_with_charts_in_which_text_stays_text()
    {
        var html = await File.ReadAllTextAsync(await AssessAsync("report.html"), TestContext.Current.CancellationToken);
        Assert.Contains("&lt;script&gt;alert(1)", html, StringComparison.Ordinal);
        Assert.All((string[])["<script", "<link", "src=", "href="], tag =>
            Assert.DoesNotContain(tag, html, StringComparison.Ordinal)
        );

        var chart = html[
            html.IndexOf("<svg", StringComparison.Ordinal)..(
                html.IndexOf("</svg>", StringComparison.Ordinal) + "</svg>".Length
            )
        ];
        Assert.Contains("Minimum", XElement.Parse(chart).Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_workbook_holds_no_formula_and_comes_back_filled_in_inches()
    {
        var path = await AssessAsync("list.xlsx", "--inches");
        using (var workbook = new XLWorkbook(path))
        {
            var sheet = workbook.Worksheet(1);
            Assert.DoesNotContain(sheet.CellsUsed(), cell => cell.HasFormula);
            Assert.Equal(Ids.Order(), sheet.Column("A").CellsUsed().Skip(1).Select(cell => cell.GetText()).Order());
            sheet.Range(2, 9, Ids.Length + 1, 9).Value = new DateTime(2024, 5, 6);
            sheet.Range(2, 10, Ids.Length + 1, 10).Value = 0.3;
            workbook.Save();
        }

        await AssertReadAsync(path, 7.62);
    }

    [Fact]
    public async Task The_CSV_starts_no_cell_with_a_formula_and_comes_back_filled()
    {
        var lines = await File.ReadAllLinesAsync(await AssessAsync("list.csv"), TestContext.Current.CancellationToken);
        Assert.DoesNotContain(lines, line => line.TrimStart('"')[0] is '=' or '@');
        await AssertReadAsync(
            folder.Write(
                "filled.csv",
                string.Join(
                    '\n',
                    lines.Select(
                        (line, i) =>
                            i == 0 ? line : line.Replace(",6,,,,,", ",6,2024-05-06,7.5,,,", StringComparison.Ordinal)
                    )
                )
            ),
            7.5
        );
    }

    [Fact]
    public async Task The_calendar_has_every_component_on_its_day()
    {
        var calendar = Calendar.Load(
            await File.ReadAllTextAsync(await AssessAsync("plan.ics"), TestContext.Current.CancellationToken)
        )!;
        var plan = (
            await Rbi.RunAsync("assess", folder["study.csv"], "--as-of", "2021-01-01", "--format", "json")
        ).Json<PlantAssessment>();
        Assert.All(plan.Components, component =>
            Assert.Contains(calendar.Events, day =>
                day.Start!.Date == component.NextInspection!.Date
                && day.Description!.Contains(component.Id, StringComparison.Ordinal)
            )
        );
    }

    public void Dispose() => folder.Dispose();

    private static async Task AssertReadAsync(string list, double mm)
    {
        var plan = (await Rbi.RunAsync("assess", list, "--format", "json")).Json<PlantAssessment>();
        Assert.Equal(Ids.Order(), plan.Components.Select(component => component.Id).Order());
        Assert.All(plan.Components, component => Assert.Equal(new(new(2024, 5, 6), mm), component.LastReading));
    }

    private async Task<string> AssessAsync(string output, params string[] options)
    {
        var rows = Ids.Select(
            (id, i) =>
                $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\",2020-01-01,{8 + 0.1 * i:0.0},2000-01-01,10,6"
        );
        var study = folder.Write(
            "study.csv",
            string.Join('\n', rows.Prepend("component,date,thickness_mm,installed,nominal_mm,minimum_mm"))
        );
        var result = await Rbi.RunAsync([
            "assess",
            study,
            "--as-of",
            "2021-01-01",
            "--output",
            folder[output],
            .. options,
        ]);
        Assert.True(result.ExitCode == 0, result.Errors);
        return folder[output];
    }
}
