using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;
using RbiPlatform.Intake.HotSpots;

namespace RbiPlatform.Host.HotSpots;

internal sealed class HotSpotsCommand : ICliCommand
{
    private readonly TableFileOptions table = new();
    private readonly Option<string> prior = new("--prior")
    {
        Description = "The share of hot spots that you expect to be corroded, in place of --alpha and --beta.",
    };
    private readonly Option<double?> alpha = new("--alpha")
    {
        Description = "The beta prior's weight on corroded hot spots.",
        HelpName = "A",
    };
    private readonly Option<double?> beta = new("--beta") { Description = "Its weight on sound ones.", HelpName = "B" };
    private readonly Option<double?> target = new("--target")
    {
        Description = "The share with unfound corrosion that you accept, such as 0.1.",
        HelpName = "P",
    };
    private readonly Option<int?> inspected = new("--inspected")
    {
        Description = "Hot spots inspected so far.",
        HelpName = "N",
    };
    private readonly Option<int?> found = new("--found")
    {
        Description = "How many of them had significant corrosion.",
        HelpName = "R",
    };
    private readonly Option<string> findings = new("--findings")
    {
        Description = "In place of the counts, a table with hot_spot, date, corroded and set_aside.",
        HelpName = "FILE",
    };
    private readonly Option<double?> detection = new("--detection-probability")
    {
        Description = "The chance of finding corrosion that is there. Default: 1.",
        HelpName = "P",
    };
    private readonly Option<int?> size = new("--group-size")
    {
        Description = "How many hot spots the group has. Default: very many.",
        HelpName = "N",
    };

    public Command Build()
    {
        var command = new Command(
            "hotspots",
            "Say how many clean hot spots a corrosion group needs, and what those inspected show. Needs no server."
        )
        {
            prior.AcceptOnlyFromAmong([.. HotSpotPriors.ByName.Keys]),
            alpha,
            beta,
            target,
            inspected,
            found,
            findings,
            detection,
            size,
        };
        var output = new OutputOptions<HotSpotAssessment>(WriteTable, ("csv", WriteCurve));
        table.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var assessment = Assess(parsed);
            assessment.Warnings.ToList().ForEach(Terminal.Warn);
            output.Write(parsed, assessment);
        });
        return command;
    }

    private HotSpotAssessment Assess(ParseResult parsed)
    {
        var terms = new CampaignTerms
        {
            Prior = parsed.GetValue(prior) is { } name ? HotSpotPriors.ByName[name] : null,
            Alpha = parsed.GetValue(alpha),
            Beta = parsed.GetValue(beta),
            Target = parsed.GetValue(target),
            DetectionProbability = parsed.GetValue(detection) ?? 1,
            GroupSize = parsed.GetValue(size),
        };
        return (parsed.GetValue(findings), parsed.GetValue(inspected), parsed.GetValue(found)) switch
        {
            (null, var count, var corroded) => HotSpotAssessor.Assess(terms, count ?? 0, corroded ?? 0),
            (var path, null, null) => new HotSpotGroupHistory(path, terms, [])
                .Assess([.. HotSpotsFile.Read(SourceFile.Load(path), table.Chosen(parsed), Terminal.Warn)])
                .Assessment,
            _ => throw new RefusedException("--findings gives the counts. Leave out --inspected and --found."),
        };
    }

    private static void WriteTable(Terminal terminal, HotSpotAssessment result)
    {
        static string[] Row(string name, ShareBelief share) =>
            [name, Format.Percent(share.Mean), $"{Format.Percent(share.P05)} to {Format.Percent(share.P95)}"];

        terminal.Table(
            ["Share corroded", ">Mean", ">90% credible interval"],
            [
                Row($"Prior, Beta({result.Alpha}, {result.Beta})", result.Prior),
                Row($"After {result.Found} found in {result.Inspected}", result.Posterior),
            ]
        );
        var step = 1 + result.Curve.Count / 12;
        terminal.Table(
            [">Clean hot spots", ">Share unfound"],
            result
                .Curve.Where((point, i) => i % step == 0 || point.Clean == result.Required)
                .Select(point => new[] { $"{point.Clean}", $"{point.UnfoundShare:0.0%}" })
        );
        if (result.Target is not null)
        {
            terminal.Line(
                $"With other priors: {string.Join(", ", result.OtherPriors.Select(other => $"{other.Prior.Name()} needs {other.Required?.ToString(null, null) ?? "too many"}"))}."
            );
        }

        terminal.Line(result.Wording);
        terminal.Line(
            result.Advice is { } advice
                ? $"{advice}. {result.Reason}"
                : "Give --target to learn how many clean hot spots are enough."
        );
    }

    private static void WriteCurve(Stream stream, HotSpotAssessment result)
    {
        using var writer = new StreamWriter(stream);
        writer.WriteLine("clean,unfound_share");
        foreach (var point in result.Curve)
        {
            writer.WriteLine($"{point.Clean},{point.UnfoundShare}");
        }
    }
}
