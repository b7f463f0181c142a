using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Operating;

namespace RbiPlatform.Ingestion.Operating;

/// <summary>Sets a file's summaries against the stored ones, by whichever door they come.</summary>
internal sealed class ProcessIntake
{
    /// <summary>A fact stays well under a megabyte.</summary>
    private const int DaysInFact = 1_000;

    private readonly ProcessFile file;
    private readonly PlantProcess process;

    public ProcessIntake(ProcessFile file, PlantProcess process, FindingLog log)
    {
        (this.file, this.process) = (file, process);
        log.Take(file.Log);
        NewDays = file.Tags.Sum(tag =>
            tag.Days.Count(day => !IsAmong(day, process.TagOf(tag.Tag).SummariesOf(day.Day)))
        );
        void Warn(Func<TagSamples, bool> applies, Func<string, string> cause, string remedy)
        {
            if (file.Tags.Where(applies).Select(tag => tag.Tag).ToList() is [_, ..] tags)
            {
                log.Warn(null, cause(Problem.List(tags)), remedy);
            }
        }

        Warn(
            tag => !process.WindowsOf(tag.Tag).Any(),
            tags => $"No window has the tags {tags}, so their data are kept but move nothing.",
            "Check the spelling, or add their windows."
        );
        Warn(
            Disagrees,
            tags => $"Some times of {tags} are stored with other values. The worse of the two count.",
            "If these data correct earlier ones, withdraw those."
        );
        foreach (
            var tag in file.Tags.Where(tag =>
                ProcessUnits.Conversion(tag.Unit, process.TagOf(tag.Tag).Unit)?.Invoke(1) != 1
            )
        )
        {
            log.Add(
                Severity.Fatal,
                null,
                $"Data of {Problem.Quote(tag.Tag)} in another unit were stored meanwhile.",
                "Send these again."
            );
        }
    }

    /// <summary>The summaries that say something new.</summary>
    public int NewDays { get; }

    public int Samples => file.Samples;

    /// <param name="isImport">
    /// An import stores all that it holds, so that it stays whole if an earlier one is withdrawn. A post leaves out what an earlier post held.
    /// </param>
    public IEnumerable<ProcessSummarised> Facts(Guid record, string reason, Stamp stamp, bool isImport)
    {
        IEnumerable<DaySummary> ToStore(TagSamples tag)
        {
            var posted = process
                .TagOf(tag.Tag)
                .Sendings.Where(sent => !isImport && sent.Reason == reason)
                .SelectMany(sent => sent.Days);
            var byDay = posted.ToLookup(day => day.Day);
            return tag.Days.Where(day => !IsAmong(day, byDay[day.Day]));
        }

        return file.Tags.SelectMany(
            tag => ToStore(tag).Chunk(DaysInFact),
            (tag, days) => new ProcessSummarised(record, tag.Tag, tag.Unit, days, reason, stamp)
        );
    }

    /// <summary>The same samples say something new if they meet a new limit.</summary>
    private static bool IsAmong(DaySummary day, IEnumerable<DaySummary> stored)
    {
        var same = stored.Where(day.HasSamplesOf).ToList();
        return same is [_, ..] && !(day.Outside ?? []).Except(same.SelectMany(one => one.Outside ?? [])).Any();
    }

    private bool Disagrees(TagSamples tag) =>
        tag.Days.Exists(day =>
            process
                .TagOf(tag.Tag)
                .SummariesOf(day.Day)
                .Any(stored =>
                    stored.Samples == day.Samples && stored.Spans.SequenceEqual(day.Spans) && !stored.HasSamplesOf(day)
                )
        );
}
