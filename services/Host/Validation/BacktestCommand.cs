using System.CommandLine;
using CsvHelper;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Designs;
using RbiPlatform.Host.Studies;

namespace RbiPlatform.Host.Validation;

internal sealed class BacktestCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "backtest",
            "Forecast each past reading from those before it, and score the models against the code's rates. Needs no server."
        );
        var study = new StudyOptions();
        var output = new OutputOptions<Backtest>(WriteTable, ("csv", WriteCsv));
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var backtest = ProgressLine.During("Backtest", progress => Backtester.Run(plant, asOf, progress));
            output.Write(parsed, backtest);
            var ofCircuits = backtest.Circuits.SelectMany(circuit =>
                circuit.Warnings.Select(warning => $"{circuit.Id}: {warning}")
            );
            foreach (var warning in backtest.Circuits.Count > 1 ? backtest.Warnings.Concat(ofCircuits) : ofCircuits)
            {
                Terminal.Warn(warning);
            }
        });
        return command;
    }

    private static void WriteTable(Terminal terminal, Backtest backtest)
    {
        terminal.Table(
            [
                "Method",
                ">Forecasts",
                ">RMS error, mm",
                ">Bias, mm",
                ">CRPS, mm",
                ">Thinner than forecast",
                ">In 90% band",
                ">Below band",
                ">Under 1%",
                ">Under 0.1%",
            ],
            backtest
                .Methods.InReadingOrder()
                .Select(method =>
                    new[]
                    {
                        Methods.Title(method.Id),
                        $"{method.Forecasts:N0}",
                        Format.Number(method.RmseMm, "0.000"),
                        Format.Number(method.BiasMm, "+0.000;-0.000;0.000"),
                        Format.Number(method.CrpsMm, "0.000"),
                        Share(method.ThinnerThanForecast),
                        Share(method.Coverage90),
                        Share(method.BelowBand),
                        Format.Number(method.ThinTail.ElementAtOrDefault(1)?.Observed, "0.0%"),
                        Format.Number(method.ThinTail.ElementAtOrDefault(0)?.Observed, "0.0%"),
                    }
                )
        );
        terminal.Line(
            "A bias above zero promised more wall than was found. CRPS judges the whole forecast; lower is better. A rate has no band."
        );
        terminal.Line(
            "The last two columns are the shares of readings so thin that the model gave them under 1% and under 0.1%."
        );
        terminal.Table(
            ["Circuit", ">Forecasts", "Model now", "Recommended", "Why"],
            backtest.Circuits.Select(circuit =>
                new[]
                {
                    circuit.Id,
                    $"{circuit.Methods.Max(method => method.Forecasts):N0}",
                    circuit.Model,
                    circuit.Recommended,
                    circuit.Reason,
                }
            )
        );
        foreach (var note in backtest.Notes)
        {
            terminal.Line(note);
        }
    }

    private static string Share(double? share) => Format.Number(share, "0%");

    private static void WriteCsv(Stream stream, Backtest backtest)
    {
        using var text = new StreamWriter(stream);
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { Injection = CsvInjection.Escape }, true);
        csv.WriteRecord([
            "component",
            "circuit",
            "date",
            "thickness_mm",
            "method",
            "expected_mm",
            "crps_mm",
            "percentile",
        ]);
        foreach (var reading in backtest.Readings)
        {
            foreach (var (method, forecast) in reading.Forecasts)
            {
                csv.WriteRecord([
                    reading.Component,
                    reading.Circuit,
                    reading.Date.Iso(),
                    $"{reading.ThicknessMm}",
                    method,
                    $"{forecast.ExpectedMm:0.####}",
                    $"{forecast.CrpsMm:0.####}",
                    $"{forecast.Percentile:0.####}",
                ]);
            }
        }
    }
}
