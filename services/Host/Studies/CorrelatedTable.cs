using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

/// <summary>A dlm circuit's parameters, system risk and diagnostics, for a terminal.</summary>
internal static class CorrelatedTable
{
    public static void Write(Terminal terminal, CircuitSummary circuit)
    {
        terminal.Line($"Circuit {circuit.Id}: the correlated model, on {circuit.Readings:N0} readings.");
        terminal.Table(
            ["Parameter", "Value", "Source"],
            DesignNames
                .Parameters(circuit)
                .Select(row => new[] { row.Name, row.Value, row.Learned ? "learned" : "given" })
        );
        if (circuit.SystemRisk is { } risk)
        {
            terminal.Line(
                $"The thinnest wall on {risk.Date.Iso()} will be {AssessmentTable.Band(risk.ThinnestMm, "0.00")} mm."
            );
            terminal.Line(
                $"The chance that some location is then below its minimum is {Format.Percent(risk.AnyBelowMinimum)}, from {risk.Draws:N0} draws."
            );
        }

        if (circuit.Diagnostics is var (errors, multivariate, differencing, sensitivity))
        {
            terminal.Table(
                ["Check", "Found", "Expected", "Verdict"],
                [
                    ["Standardised errors", $"mean {errors.Mean:0.00}, sd {errors.Sd:0.00}", "0, 1", errors.Verdict],
                    [
                        "Multivariate error",
                        $"{multivariate.Observed:0.0}",
                        $"{multivariate.Expected}",
                        multivariate.Verdict,
                    ],
                    ["Differencing", $"{differencing.Observed:0.0}", $"{differencing.Expected}", differencing.Verdict],
                ]
            );
            terminal.Table(
                [
                    "Change of belief",
                    ">Multivariate ratio",
                    ">Differencing ratio",
                    ">Log-likelihood",
                    ">Band width",
                    "Fit",
                ],
                sensitivity.Rows.Select(row =>
                    new[]
                    {
                        row.Change,
                        Format.Number(row.Multivariate),
                        Format.Number(row.Differencing),
                        $"{row.LogLikelihoodGain:+0.0;-0.0;0}",
                        $"x{row.ForecastSdRatio:0.00}",
                        DesignNames.Label(row.Fit),
                    }
                )
            );
            terminal.Line(sensitivity.Verdict + "\n");
        }
    }
}
