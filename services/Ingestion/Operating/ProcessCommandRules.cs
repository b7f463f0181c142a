using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Operating;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Operating;

internal sealed class RecordProcessSamplesRule : HistoryRule<RecordProcessSamples, PlantEquipment, ProcessReceipt>
{
    private const string Reason = "Posted.";

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, RecordProcessSamples command) =>
        source.EquipmentAsync();

    public override Decision<ProcessReceipt> Decide(PlantEquipment plant, RecordProcessSamples command, Occasion now)
    {
        var (process, log) = (plant.List.Process, new FindingLog());
        var intake = new ProcessIntake(
            new ProcessFile(new SourceFile("samples", command.Table), new TableOptions(), process.TermsOf, now.Today),
            process,
            log
        );
        var (errors, fatal) = (log.Count(Severity.Error), log.Count(Severity.Fatal));
        if (fatal > 0 || (errors > 0 && !command.KeepsGoodRows))
        {
            throw new RefusedException($"{IntakeResult.Summarise(log.Findings, errors + fatal)}\nNothing was stored.");
        }

        List<NewFact> facts =
        [
            .. intake
                .Facts(now.NewId, Reason, now.Stamp(command.By), isImport: false)
                .Select(fact => new NewFact(StreamId.Equipment, fact)),
        ];
        return new Decision<ProcessReceipt>(facts, position => new ProcessReceipt(
            position,
            facts is [] ? null : now.NewId,
            intake.Samples,
            intake.NewDays,
            log.Findings
        ));
    }
}

internal sealed class MarkPeriodRule : HistoryRule<MarkPeriod, PlantEquipment, Receipt>
{
    public override void Check(MarkPeriod command)
    {
        if (command.Period?.Kind is not (PeriodKinds.Faulty or PeriodKinds.Shutdown))
        {
            throw new RefusedException($"Give the period's kind: {PeriodKinds.Faulty} or {PeriodKinds.Shutdown}.");
        }

        Require.Text("The tag", command.Period.Tag, TextRules.LongestName);
        Require.Text("The reason", command.Period.Reason);
    }

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, MarkPeriod command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, MarkPeriod command, Occasion now)
    {
        var (period, process) = (command.Period, plant.List.Process);
        Require.Past("The first day", period.From, 1900, now.Today);

        // A mark that reached into the future would hide data that nobody has seen.
        Require.Past("The last day", period.To, period.From.Year, now.Today);
        if (period.To < period.From)
        {
            throw new RefusedException("The last day is before the first. Check both.");
        }

        if (!process.CountedWindows.Any(window => OperatingWindow.TagNames.Equals(window.Tag, period.Tag)))
        {
            throw new RefusedException(
                $"No window has the tag {Problem.Quote(period.Tag)}. Check its spelling.",
                RefusalKind.NotFound
            );
        }

        var tag = process.TagOf(period.Tag);
        var days = Enumerable.Range(0, period.To.DayNumber - period.From.DayNumber + 1).Select(period.From.AddDays);
        return days.All(day => tag.MarkOn(day) == period.Kind)
            ? Decision.Nothing
            : Decision.Record(
                StreamId.Equipment,
                new PeriodMarked(now.NewId, period with { Reason = period.Reason.Trim() }, now.Stamp(command.By))
            );
    }
}

internal sealed class CloseExcursionsRule : HistoryRule<CloseExcursions, PlantEquipment, Receipt>
{
    private const int Most = 2_000;

    public override void Check(CloseExcursions command)
    {
        if (command.Given?.Excursions is not { Count: > 0 and <= Most })
        {
            throw new RefusedException($"Give the ids of 1 to {Most:N0} excursions.");
        }

        Require.Text("The judgement", command.Given.Judgement);
    }

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, CloseExcursions command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, CloseExcursions command, Occasion now)
    {
        var all = Excursions.Of(plant.List.Process, now.Today).ToDictionary(excursion => excursion.Id);
        var named = command
            .Given.Excursions.Distinct()
            .Select(id =>
                all.GetValueOrDefault(id ?? "") switch
                {
                    null => throw new RefusedException(
                        $"There is no excursion {Problem.Quote(id ?? "")}. New data may have changed it, so read the list again.",
                        RefusalKind.NotFound
                    ),
                    { Outlasts: false } brief => throw new RefusedException(
                        $"{brief.Text} That is within its allowance, so there is nothing to close."
                    ),
                    { IsRunning: true } running => throw new RefusedException(
                        $"{running.Text} Close it once it has ended. If the instrument is wrong, mark it as faulty; if the limit is, change it.",
                        RefusalKind.Conflict
                    ),
                    var excursion => excursion,
                }
            );
        return named.Where(excursion => excursion.IsOpen).Select(Excursions.AsJudged).ToList() is [_, ..] open
            ? Decision.Record(
                StreamId.Equipment,
                new ExcursionsClosed(now.NewId, open, command.Given.Judgement.Trim(), now.Stamp(command.By))
            )
            : Decision.Nothing;
    }
}
