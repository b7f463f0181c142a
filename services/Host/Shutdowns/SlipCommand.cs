using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Host.Cli;
using RbiPlatform.Reporting.Shutdowns;

namespace RbiPlatform.Host.Shutdowns;

internal sealed class SlipCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command("slip", "Say what moving a shutdown to a later day would mean. Needs no server.");
        var options = new ScopeOptions();
        var from = DateOption.Create("--from", "The shutdown to move. Default: the first.");
        var to = DateOption.Create("--to", "Its new day. Default: six months later.");
        var output = new OutputOptions<SlipStudy>(
            Write,
            ("csv", (stream, study) => ScopeExports.Slip(study).WriteCsv(stream))
        );
        command.Add(from);
        command.Add(to);
        options.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            (parsed, cancel) =>
            {
                var (model, sources) = (ModelVersion.Newest, options.Read(parsed, cancel).Sources);
                var proposal = model.Scope(sources);
                var day = parsed.GetValue(from) ?? proposal.Shutdowns[0].Date;
                output.Write(
                    parsed,
                    new Slip(model, sources, proposal, day, parsed.GetValue(to) ?? Slip.Usual(day)).Study()
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static void Write(Terminal terminal, SlipStudy study)
    {
        foreach (var (verdict, title) in ScopeWording.Verdicts)
        {
            var items = study.Items.Where(item => item.Verdict == verdict).ToList();
            terminal.Line($"{title}: {items.Count:N0}");
            if (items.Count > 0)
            {
                terminal.Table(
                    ["Item", "Job", "Its limit", ">Risk added", "What to do"],
                    items.Select(item =>
                        new[]
                        {
                            item.Work.Id.Subject,
                            item.Work.Job,
                            item.Work.Due?.Iso() ?? "",
                            ScopeWording.Money(item.AddedRisk),
                            item.Text,
                        }
                    )
                );
            }
        }

        terminal.Line(
            $"Moving it from {study.From.Iso()} to {study.To.Iso()} adds an expected loss of {ScopeWording.Money(study.AddedRisk)}, or {ScopeWording.Money(study.AddedRiskLeft)} with the work on stream."
        );
        study.Notes.ToList().ForEach(terminal.Line);
    }
}
