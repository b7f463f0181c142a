using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Management;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Dashboard.Management;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Shutdowns;
using RbiPlatform.Host.Studies;

namespace RbiPlatform.Host.Management;

internal sealed class ReportCommand : ICliCommand
{
    private const int OutlookYears = 10;

    public Command Build()
    {
        var command = new Command(
            "report",
            "Write the manager's report for a site or a process unit. Needs no server."
        );
        var options = new ScopeOptions(needsCampaign: false);
        var output = new OutputOptions<ManagerReport>(Write) { Files = ["html"] };
        options.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            (parsed, cancel) =>
            {
                var part = options.Parts.Read(parsed);
                ManagerReports.Check(part);
                var (sources, asOf) = options.Read(parsed, cancel);
                var report = ReportOf(sources, part, asOf, cancel);
                output.Write(parsed, report, (_, stream) =>
                    ManagerReportFeature.WriteHtml(
                        stream,
                        new ReportDocument(report, null),
                        sources.FactorPlant.Settings.Plant.Currency
                    )
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static ManagerReport ReportOf(PlanSources sources, PlantPart? part, DateOnly asOf, CancellationToken cancel)
    {
        var (model, plant) = (ModelVersion.Newest, PartOptions.CircuitsOf(sources.FactorPlant, part));
        var walls = sources
            .Components.Where(wall =>
                wall.NextInspection is not null && part?.Contains(wall.Place, wall.Circuit) != false
            )
            .ToList();
        var risk = EquipmentRanking.Summarise(
            model.AssessEquipment(plant.Equipment, sources.Components, asOf),
            part,
            asOf
        ) with
        {
            WallsLeftOut = walls.Count(wall => wall.Place?.Equipment is null),
        };
        var due = DueItems.InOrder(walls, risk.Equipment.SelectMany(DueItems.Of)).ToList();
        var circuits = walls.Select(wall => wall.Circuit).ToHashSet();
        var pieces = risk.Equipment.Select(piece => piece.Id).ToHashSet();
        var process = ProcessReports.Of(plant.Equipment.List.Process, asOf, window =>
            part is null || window.Circuits.Any(circuits.Contains) || window.Equipment.Any(pieces.Contains)
        );
        var open = new OpenWork(
            due.Count(item => item.Date < asOf),
            due.Count(item => item.DeferredFrom is not null),
            walls.Count(wall => wall.Flags.Contains(ComponentFlags.OpenFinding)),
            process.Excursions.Count(excursion => excursion.IsOpen)
        );
        RiskOnDay RiskOn(DateOnly day) =>
            ManagerReports.On(
                day,
                model.AssessEquipment(
                    plant.Equipment,
                    plant.Circuits().SelectMany(circuit => CircuitOnDay.Of(model, circuit, day).OfEquipment),
                    day
                ),
                part
            );

        var shutdowns = sources.Campaign is null ? [] : model.Scope(sources).Shutdowns;
        var outlook =
            walls.Count == 0 ? null : model.PlantOutlook(plant, asOf, new OutlookRequest(OutlookYears), cancel: cancel);
        return ManagerReports.Of(
            risk,
            ManagerReports.PastDays(asOf).Select(RiskOn),
            open,
            shutdowns.Select(scope => new ShutdownStanding(scope))
        ) with
        {
            Outlook = outlook is null ? null : ManagerReports.OutlookOf(outlook, part, null),
        };
    }

    private static void Write(Terminal terminal, ManagerReport report)
    {
        var (risk, open) = (report.Risk, report.Open);
        terminal.Line(
            $"As of {report.AsOf.Iso()}, the risk of {risk.Part.Describe()} is {Format.Money(risk.RiskPerYear)} a year. {ReportWording.Trend(report)}"
        );
        terminal.Table(
            ["Equipment", "Level", ">Risk a year", "Main threat", "What is being done"],
            report.Leading.Select(piece =>
                new[]
                {
                    piece.Place.Equipment!,
                    Format.Level(piece.Level),
                    Format.Money(piece.RiskPerYear),
                    piece.Threat ?? "",
                    piece.Work,
                }
            )
        );
        terminal.Table(
            [">Overdue", ">Deferred", ">Pieces with a finding", ">Excursions", ">Unscreened"],
            [
                [
                    .. new[]
                    {
                        open.Overdue,
                        open.Deferred,
                        report.WithFinding,
                        open.Excursions,
                        risk.Unscreened,
                    }.Select(count => $"{count:N0}"),
                ],
            ]
        );
        terminal.Line("For the two pages, with the turnaround and the outlook, add --output report.html.");
    }
}
