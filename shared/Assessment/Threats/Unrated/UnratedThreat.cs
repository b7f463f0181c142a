using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Threats.Unrated;

/// <summary>A threat that the method has no factor for. It gives a task, and keeps its equipment from being low until an engineer accepts it.</summary>
internal abstract class UnratedThreat(string id, string title) : Threat(id, title)
{
    /// <summary>What is to be done, as a sentence.</summary>
    protected abstract string ToDo { get; }

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var piece = threat.Piece;
        ShowInputs(threat);
        var acceptance = Acceptances.Of(this, piece);
        EquipmentTask Task(DateOnly day, string reason) =>
            new(Id, Title, day, reason) { Technique = TechniquesIn(piece.Tables).First(), CoveragePercent = 100 };

        if (acceptance is { Lapsed: null, Given: var given })
        {
            threat.Notes.Add(given.Saying("accepted it"));
            return new ThreatForecast
            {
                NeedsJudging = true,
                Task = given.Judgement.Until is { } until
                    ? Task(until, $"{given.By}'s acceptance expires on this date. {ToDo}")
                    : null,
            };
        }

        var last = piece.Credits(this).LastOrDefault().Entry;
        var next = last is null
            ? $"{ToDo} Then an engineer must judge it."
            : $"It was inspected on {last.Date.Iso()}, and an engineer must now judge it.";
        threat.Notes.Add($"It has no factor, so it is not in the leaks a year. {acceptance?.Lapsed}".TrimEnd());
        return new ThreatForecast
        {
            NeedsJudging = true,
            Least = (RiskLevel.Medium, Unrated),
            Task = Task(piece.AsOf, $"It is credible, and has no factor. {next}"),
        };
    }

    protected abstract void ShowInputs(ThreatCase threat);
}
