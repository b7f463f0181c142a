using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Updating;

/// <summary>
/// A circuit's own backtest: where its readings fell against the bands that were forecast from each wall's earlier
/// readings. The fit has scored them already, so it costs next to nothing.
/// </summary>
internal readonly record struct BandRecord(int Readings, int Below, int Above)
{
    public bool Fails => BandChecks.BandFails(Below + Above, Below, Readings);

    public string Sentence =>
        $"The circuit's bands have failed on its own readings. Of {Readings:N0}, the 90% band held {Readings - Below - Above:N0}, and {Below:N0} were thinner. None of its walls is rated Low.";

    public static BandRecord Of(IReadOnlyList<ComponentFit> walls, Memo? memo)
    {
        var own = Memo.Map(memo, "band records", walls, Of);
        return new BandRecord(own.Sum(one => one.Readings), own.Sum(one => one.Below), own.Sum(one => one.Above));
    }

    /// <summary>A wall's first day is left out, because it tests the register and not the forecast.</summary>
    private static BandRecord Of(ComponentFit wall)
    {
        var present = wall.Readings.Where(reading => reading.Use is ReadingUse.Used or ReadingUse.Held).ToList();
        var scored = present.FindAll(reading => reading.Tail is not null && reading.Date > present[0].Date);
        var outside = scored.FindAll(reading => reading.Tail < BandChecks.BandTail);
        var below = outside.Count(reading => reading.ThicknessMm < reading.ExpectedMm);
        return new BandRecord(scored.Count, below, outside.Count - below);
    }
}
